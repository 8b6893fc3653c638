#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

#include "baysim/viewer/playback/document.hpp"

namespace baysim::viewer {

/// Runs a document on a thread of its own. Nothing here waits for it, but for settle().
class Player {
public:
    /// What the window wants to see.
    struct ViewRequest {
        std::int64_t tick = 0;
        std::string view{};
        bool paused = true;

        bool operator==(const ViewRequest&) const = default;
    };

    struct Notice {
        std::string text;
        bool is_fault = false;
    };

    struct News {
        std::shared_ptr<const Snapshot> snapshot;
        std::vector<Notice> notices;
        std::optional<std::int64_t> broke_at;  ///< the last tick that could be reached
        bool busy = false;
    };

    /// Gives what to tell the user, or "". What it throws is told as a fault.
    using Command = std::function<std::string(Document&)>;

    Player(Document document, ViewRequest request);
    Player(const Player&) = delete;
    Player& operator=(const Player&) = delete;
    ~Player();

    void want(const ViewRequest& request);
    /// Commands are carried out in order, between ticks.
    void post(Command command);
    /// The latest snapshot, and what has happened since the last call.
    News news();
    /// Waits until the snapshot is the one wanted.
    void settle();

private:
    void work();
    void catch_up(const ViewRequest& request);
    void publish(const ViewRequest& request, bool arrived);

    Document document_;
    std::mutex mutex_;  // guards what follows, and is never held during work
    std::condition_variable changed_;
    ViewRequest request_;
    std::deque<Command> commands_;
    News news_;
    bool has_work_ = true;
    bool stopping_ = false;
    std::thread thread_;
};

}  // namespace baysim::viewer
