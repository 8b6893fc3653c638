#pragma once

#include <chrono>
#include <optional>

#include "baysim/sim/engine/stored.hpp"

namespace baysim {

struct CheckpointOptions {
    std::filesystem::path folder;
    bool resume = false;
    double every_seconds = 0;
};

/// For a report on work that baysim 0.1.0 began.
inline constexpr const char* older_model_warning =
    "Part of this work was done by baysim 0.1.0, and the rest runs under the corrected model, so the result "
    "mixes the two. For figures of the corrected model alone, do all of it afresh.";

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

    bool has_older_work() const { return has_older_work_; }

private:
    void save();

    std::optional<CheckpointOptions> options_;
    std::string work_;
    State state_;
    bool has_older_work_ = false;
    std::chrono::steady_clock::time_point next_;
};

}  // namespace baysim
