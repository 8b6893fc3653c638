#pragma once

#include <chrono>
#include <cstddef>
#include <mutex>
#include <string>

namespace baysim {

/// A bar on standard error, drawn only on a terminal and only once the work has taken a moment. If the work
/// has a Host, that shows it instead, and may have advance() throw Interrupted. Thread-safe.
class Progress {
public:
    Progress(std::string label, std::size_t total);
    ~Progress();
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;

    void advance(std::size_t steps = 1);

private:
    using Clock = std::chrono::steady_clock;

    std::string label_;
    std::size_t total_;
    std::size_t done_ = 0;
    bool is_shown_;
    bool drawn_ = false;
    Clock::time_point start_ = Clock::now();
    Clock::time_point last_drawn_ = start_;
    std::mutex mutex_;
};

/// One line on standard error, or for the Host.
void tell(const std::string& message);

}  // namespace baysim
