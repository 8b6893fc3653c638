#pragma once

#include <chrono>
#include <optional>

#include "baysim/sim/base/stored.hpp"

namespace baysim {

struct CheckpointOptions {
    std::filesystem::path folder;
    bool resume = false;
    double every_seconds = 0;
};

/// How much of a result was made by 0.1.0, whose spatial answers differ.
enum class OlderWork { none, part, all };

/// Keeps long work safe in FOLDER/checkpoint.baysim, which is always whole. While it lives, SIGINT and
/// SIGTERM only ask for a stop; a second one ends the program as usual.
class Checkpoints {
public:
    using State = std::function<void(Archive&)>;

    static constexpr const char* file_name = "checkpoint.baysim";

    /// `work` describes the work in full, so that a checkpoint of other work is refused. Without options it
    /// does nothing.
    Checkpoints(std::optional<CheckpointOptions> options, std::string work, State state);
    ~Checkpoints();
    Checkpoints(const Checkpoints&) = delete;
    Checkpoints& operator=(const Checkpoints&) = delete;

    /// Loads the state if resuming from a checkpoint, and otherwise saves the first one.
    void begin();

    /// Call between pieces of work. Saves if it is time to; if a stop was asked for, saves and throws.
    void offer();

    static bool stop_requested();
    /// Whether these options resume work that 0.1.0 began.
    static bool resumes_older_work(const std::optional<CheckpointOptions>& options);

    OlderWork older_work() const { return has_older_work_ ? OlderWork::part : OlderWork::none; }

private:
    void save();

    std::optional<CheckpointOptions> options_;
    std::string work_;
    State state_;
    bool has_older_work_ = false;
    std::chrono::steady_clock::time_point next_;
};

}  // namespace baysim
