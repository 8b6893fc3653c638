#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

#include "baysim/viewer/show/show.hpp"

namespace baysim::viewer {

/// Runs a show on a thread of its own. Nothing here waits for it, but for settle().
class Projector {
public:
    /// What the window wants to see.
    struct Wish {
        std::int64_t tick = 0;
        std::string view{};
        bool paused = true;

        bool operator==(const Wish&) const = default;
    };

    struct Notice {
        std::string text;
        bool is_fault = false;
    };

    struct News {
        std::shared_ptr<const Sight> sight;
        std::vector<Notice> notices;
        std::optional<std::int64_t> broke_at;  ///< the last tick that could be reached
        bool busy = false;
    };

    /// Gives what to tell the user, or "". What it throws is told as a fault.
    using Command = std::function<std::string(Show&)>;

    Projector(Show show, Wish wish);
    Projector(const Projector&) = delete;
    Projector& operator=(const Projector&) = delete;
    ~Projector();

    void want(const Wish& wish);
    /// Commands are carried out in order, between ticks.
    void post(Command command);
    /// The latest sight, and what has happened since the last call.
    News news();
    /// Waits until the sight is the one wanted.
    void settle();

private:
    void work();
    void catch_up(const Wish& wish);
    void publish(const Wish& wish, bool arrived);

    Show show_;
    std::mutex mutex_;  // guards what follows, and is never held during work
    std::condition_variable changed_;
    Wish wish_;
    std::deque<Command> commands_;
    News news_;
    bool has_work_ = true;
    bool stopping_ = false;
    std::thread thread_;
};

}  // namespace baysim::viewer
