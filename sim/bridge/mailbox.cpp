#include "baysim/sim/bridge/mailbox.hpp"

#include <algorithm>
#include <utility>

namespace baysim::bridge {

void Mailbox::show_progress(const std::string& label, std::size_t done, std::size_t total) {
    const std::scoped_lock lock(mutex_);
    progress_ = {{"label", label}, {"done", done}, {"total", total}};
}

void Mailbox::tell(const std::string& message) {
    const std::scoped_lock lock(mutex_);
    told_.push_back(message);
}

std::vector<std::string> Mailbox::further_choices(const std::string& key) const {
    return key == "harvest.rule" ? harvest_rules : std::vector<std::string>{};
}

void Mailbox::ask(const Question& question) {
    std::unique_lock lock(mutex_);
    const auto is_open = [&] { return std::count(questions_.begin(), questions_.end(), &question) > 0; };
    questions_.push_back(&question);
    changed_.notify_all();
    changed_.wait(lock, [&] { return stopping_ || !is_open(); });
    if (std::erase(questions_, &question) > 0) throw Interrupted{};
}

void Mailbox::finish(Parcel reply) {
    const std::scoped_lock lock(mutex_);
    reply_ = std::move(reply);
    changed_.notify_all();
}

Parcel Mailbox::wait(double seconds) {
    std::unique_lock lock(mutex_);
    changed_.wait_for(lock, std::chrono::duration<double>(seconds),
                      [&] { return reply_ || !questions_.empty(); });
    Parcel news;
    if (reply_) {
        news = std::move(*reply_);
    } else if (questions_.empty()) {
        news.json["state"] = "working";
    } else {
        news.json = {{"state", "asks"}, {"question", questions_.front()->facts}};
    }
    news.json["progress"] = std::exchange(progress_, nullptr);
    news.json["told"] = std::exchange(told_, {});
    return news;
}

const Question& Mailbox::question() {
    const std::scoped_lock lock(mutex_);
    if (questions_.empty()) throw std::logic_error("no rule is being asked");
    return *questions_.front();
}

void Mailbox::mark_answered() {
    const std::scoped_lock lock(mutex_);
    questions_.pop_front();
    changed_.notify_all();
}

void Mailbox::stop() {
    const std::scoped_lock lock(mutex_);
    stopping_ = true;
    changed_.notify_all();
}

}  // namespace baysim::bridge
