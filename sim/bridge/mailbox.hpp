#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <optional>
#include <span>

#include "baysim/sim/base/host.hpp"
#include "baysim/sim/bridge/parcel.hpp"

namespace baysim::bridge {

/// What a thread of the work wants of a user's rule. The functions run on the language's thread.
struct Question {
    Json facts;
    std::function<void(std::span<const double>)> take;
    std::function<void(const std::string&, std::span<double>)> show{};
};

/// Where one task and the language meet.
class Mailbox final : public Host {
public:
    // For the work.
    void show_progress(const std::string& label, std::size_t done, std::size_t total) override;
    void tell(const std::string& message) override;
    bool wants_stop() const override { return stopping_; }
    std::vector<std::string> further_choices(const std::string& key) const override;
    /// Returns once it is answered, or throws Interrupted.
    void ask(const Question& question);
    void finish(Parcel reply);

    // For the language.
    Parcel wait(double seconds);
    /// The one that wait() told of.
    const Question& question();
    void mark_answered();
    void stop();

    std::vector<std::string> harvest_rules;  ///< set before the work begins

private:
    std::mutex mutex_;
    std::condition_variable changed_;
    std::atomic<bool> stopping_ = false;
    std::deque<const Question*> questions_;
    Json progress_;
    std::vector<std::string> told_;
    std::optional<Parcel> reply_;
};

}  // namespace baysim::bridge
