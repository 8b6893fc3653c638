#include "baysim/viewer/show/projector.hpp"

#include <chrono>
#include <utility>

namespace baysim::viewer {

Projector::Projector(Show show, Wish wish) : show_(std::move(show)), wish_(std::move(wish)) {
    news_.sight = std::make_shared<Sight>(show_.look(wish_.view, false));
    news_.busy = true;
    thread_ = std::thread([this] { work(); });
}

Projector::~Projector() {
    {
        const std::scoped_lock lock(mutex_);
        stopping_ = true;
    }
    changed_.notify_all();
    thread_.join();
}

void Projector::want(const Wish& wish) {
    const std::scoped_lock lock(mutex_);
    if (wish == wish_) return;
    wish_ = wish;
    has_work_ = news_.busy = true;
    changed_.notify_all();
}

void Projector::post(Command command) {
    const std::scoped_lock lock(mutex_);
    commands_.push_back(std::move(command));
    has_work_ = news_.busy = true;
    changed_.notify_all();
}

Projector::News Projector::news() {
    const std::scoped_lock lock(mutex_);
    return {news_.sight, std::exchange(news_.notices, {}), std::exchange(news_.broke_at, {}), news_.busy};
}

void Projector::settle() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return !news_.busy; });
}

void Projector::publish(const Wish& wish, bool arrived) {
    // The pointer shows every layer's value in a paused bay, unless it is so large that they would take
    // seconds.
    const bool every_layer = arrived && wish.paused && show_.scene()->bay->grid.bay().size() <= 2'000'000;
    std::shared_ptr<const Sight> sight = std::make_shared<Sight>(show_.look(wish.view, every_layer));
    const std::scoped_lock lock(mutex_);
    news_.sight.swap(sight);
}

/// Returns early if there is a new wish or command.
void Projector::catch_up(const Wish& wish) {
    using Clock = std::chrono::steady_clock;
    constexpr std::chrono::milliseconds glimpse_every{60};
    Clock::time_point next_glimpse = Clock::now() + glimpse_every;
    while (!show_.approach(wish.tick)) {
        std::unique_lock lock(mutex_);
        const bool gaining = show_.tick() > news_.sight->tick();
        // While the run plays, the wish only moves on; giving up at each would never show anything.
        const bool moved_on = !wish_.paused && wish_.tick >= wish.tick && commands_.empty();
        if (stopping_ || (has_work_ && !moved_on)) return;
        lock.unlock();
        const Clock::time_point start = Clock::now();
        if (!gaining || start < next_glimpse) continue;
        publish(wish, false);
        next_glimpse = Clock::now() + std::max<Clock::duration>(glimpse_every, 3 * (Clock::now() - start));
    }
    publish(wish, true);
}

void Projector::work() {
    std::unique_lock lock(mutex_);
    for (;;) {
        news_.busy = has_work_;
        changed_.notify_all();
        changed_.wait(lock, [&] { return has_work_ || stopping_; });
        if (stopping_ && commands_.empty()) return;
        const Command command = commands_.empty() ? nullptr : std::move(commands_.front());
        if (command) commands_.pop_front();
        has_work_ = static_cast<bool>(command);
        const Wish wish = wish_;
        lock.unlock();

        const std::shared_ptr<const Scene> scene = show_.scene();
        Notice notice;
        try {
            if (command) {
                notice.text = command(show_);
            } else {
                catch_up(wish);
            }
        } catch (const std::exception& error) {
            notice = {error.what(), true};
        }
        const bool opened = show_.scene() != scene;
        if (opened) {
            try {
                publish({}, false);
            } catch (const std::exception& error) {
                notice = {error.what(), true};
            }
        }

        lock.lock();
        if (opened) wish_ = {};
        if (notice.is_fault && !command) news_.broke_at = std::min(wish.tick, news_.sight->tick());
        if (!notice.text.empty()) news_.notices.push_back(std::move(notice));
    }
}

}  // namespace baysim::viewer
