#include "baysim/viewer/playback/player.hpp"

#include <chrono>
#include <utility>

namespace baysim::viewer {

Player::Player(Document document, ViewRequest request)
    : document_(std::move(document)), request_(std::move(request)) {
    news_.snapshot = std::make_shared<Snapshot>(document_.look(request_.view, false));
    news_.busy = true;
    thread_ = std::thread([this] { work(); });
}

Player::~Player() {
    {
        const std::scoped_lock lock(mutex_);
        stopping_ = true;
    }
    changed_.notify_all();
    thread_.join();
}

void Player::want(const ViewRequest& request) {
    const std::scoped_lock lock(mutex_);
    if (request == request_) return;
    request_ = request;
    has_work_ = news_.busy = true;
    changed_.notify_all();
}

void Player::post(Command command) {
    const std::scoped_lock lock(mutex_);
    commands_.push_back(std::move(command));
    has_work_ = news_.busy = true;
    changed_.notify_all();
}

Player::News Player::news() {
    const std::scoped_lock lock(mutex_);
    return {news_.snapshot, std::exchange(news_.notices, {}), std::exchange(news_.broke_at, {}), news_.busy};
}

void Player::settle() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return !news_.busy; });
}

void Player::publish(const ViewRequest& request, bool arrived) {
    // The pointer shows every layer's value in a paused bay, unless it is so large that they would take
    // seconds.
    const bool every_layer =
        arrived && request.paused && document_.scene()->bay->grid.bay().size() <= 2'000'000;
    std::shared_ptr<const Snapshot> snapshot =
        std::make_shared<Snapshot>(document_.look(request.view, every_layer));
    const std::scoped_lock lock(mutex_);
    news_.snapshot.swap(snapshot);
}

/// Returns early if there is a new request or command.
void Player::catch_up(const ViewRequest& request) {
    using Clock = std::chrono::steady_clock;
    constexpr std::chrono::milliseconds glimpse_every{60};
    Clock::time_point next_glimpse = Clock::now() + glimpse_every;
    while (!document_.approach(request.tick)) {
        std::unique_lock lock(mutex_);
        const bool gaining = document_.tick() > news_.snapshot->tick();
        // While the run plays, the request only moves on; giving up at each would never show anything.
        const bool moved_on = !request_.paused && request_.tick >= request.tick && commands_.empty();
        if (stopping_ || (has_work_ && !moved_on)) return;
        lock.unlock();
        const Clock::time_point start = Clock::now();
        if (!gaining || start < next_glimpse) continue;
        publish(request, false);
        next_glimpse = Clock::now() + std::max<Clock::duration>(glimpse_every, 3 * (Clock::now() - start));
    }
    publish(request, true);
}

void Player::work() {
    std::unique_lock lock(mutex_);
    for (;;) {
        news_.busy = has_work_;
        changed_.notify_all();
        changed_.wait(lock, [&] { return has_work_ || stopping_; });
        if (stopping_ && commands_.empty()) return;
        const Command command = commands_.empty() ? nullptr : std::move(commands_.front());
        if (command) commands_.pop_front();
        has_work_ = static_cast<bool>(command);
        const ViewRequest request = request_;
        lock.unlock();

        const std::shared_ptr<const Scene> scene = document_.scene();
        Notice notice;
        try {
            if (command) {
                notice.text = command(document_);
            } else {
                catch_up(request);
            }
        } catch (const std::exception& error) {
            notice = {error.what(), true};
        }
        const bool opened = document_.scene() != scene;
        if (opened) {
            try {
                publish({}, false);
            } catch (const std::exception& error) {
                notice = {error.what(), true};
            }
        }

        lock.lock();
        if (opened) request_ = {};
        if (notice.is_fault && !command) news_.broke_at = std::min(request.tick, news_.snapshot->tick());
        if (!notice.text.empty()) news_.notices.push_back(std::move(notice));
    }
}

}  // namespace baysim::viewer
