#pragma once

#include <chrono>
#include <optional>

#include "baysim/sim/base/stored.hpp"

namespace baysim {

class ResultFolder;

struct CheckpointOptions {
    std::filesystem::path folder;
    bool resume = false;
    double every_seconds = 0;
    ResultFolder* result = nullptr;  ///< that folder, if a command holds it for its result
};

/// How much of a result was made by 0.1.0, whose spatial answers differ.
enum class OlderWork { none, part, all };

/// Ends a command that is to resume work whose result is already whole in its folder.
struct AlreadyFinished : std::runtime_error {
    AlreadyFinished() : std::runtime_error("this work is already finished") {}
};

/// Keeps long work safe in FOLDER/checkpoint.baysim, which is always whole. A command has one.
class Checkpoints {
public:
    using State = std::function<void(Archive&)>;

    static constexpr const char* file_name = "checkpoint.baysim";
    /// Of checkpoints and of shards, which hold the same kinds of state.
    static constexpr std::uint32_t format = 5;

    /// `work` describes the work in full, so that a checkpoint of other work is refused. Without options it
    /// does nothing.
    Checkpoints(std::optional<CheckpointOptions> options, std::string work, State state);
    /// Work that fails with nothing saved but its start leaves no checkpoint.
    ~Checkpoints();
    Checkpoints(const Checkpoints&) = delete;
    Checkpoints& operator=(const Checkpoints&) = delete;

    /// Loads the state if resuming from a checkpoint, and otherwise saves the first one. Throws
    /// AlreadyFinished if there is nothing to resume, and refuses a folder with other work in it.
    void begin() { begin(work_); }
    /// The same where the result is described otherwise than the work, since some of that has no bearing on
    /// it.
    void begin(const std::string& of_result);

    /// Call between pieces of work. Saves if it is time to, and says whether it has. If a stop was asked for,
    /// saves and throws Stopped.
    bool offer();
    /// Saves, whatever the time.
    void save();

    bool are_kept() const { return options_.has_value(); }
    static bool stop_requested();
    /// Whether these options resume work that 0.1.0 began.
    static bool resumes_older_work(const std::optional<CheckpointOptions>& options);

    OlderWork older_work() const { return has_older_work_ ? OlderWork::part : OlderWork::none; }
    /// The editions of baysim that have done the work, in order.
    const std::string& editions() const { return editions_; }
    /// How a checkpoint or shard is known that is too old to name its edition.
    static std::string edition_of_format(std::uint32_t version);

private:
    void load();
    void claim_folder(const std::string& of_result, bool goes_on) const;

    std::optional<CheckpointOptions> options_;
    std::string work_;
    State state_;
    bool has_older_work_ = false;
    std::string editions_;
    bool holds_only_the_start_ = false;
    int exceptions_before_ = std::uncaught_exceptions();
    std::chrono::steady_clock::time_point next_;
};

}  // namespace baysim
