#include "baysim/sim/base/progress.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <unistd.h>

#include "baysim/sim/base/host.hpp"
#include "baysim/sim/base/words.hpp"

namespace baysim {

Progress::Progress(std::string label, std::size_t total)
    : label_(std::move(label)),
      total_(std::max<std::size_t>(total, 1)),
      is_shown_(total > 0 && (Host::here() || isatty(STDERR_FILENO) != 0)) {}

Progress::~Progress() {
    if (drawn_) std::fputs("\r\033[K", stderr);
}

void Progress::advance(std::size_t steps) {
    stop_if_asked();
    if (!is_shown_) return;
    const std::scoped_lock lock(mutex_);
    done_ = std::min(done_ + steps, total_);
    if (const std::shared_ptr<Host>& host = Host::here()) return host->show_progress(label_, done_, total_);
    const Clock::time_point now = Clock::now();
    if (done_ == 0 || now - last_drawn_ < std::chrono::milliseconds(150)) return;
    last_drawn_ = now;
    drawn_ = true;
    const double share = static_cast<double>(done_) / static_cast<double>(total_);
    const double left = std::chrono::duration<double>(now - start_).count() * (1 - share) / share;
    const std::string bar =
        fmt::format("\r\033[K{} [{:.<30}] {:3.0f}%  {} left", escape_terminal(label_),
                    std::string(done_ * 30 / total_, '#'), 100 * share,
                    left < 120 ? fmt::format("{:.0f} s", left) : fmt::format("{:.0f} min", left / 60));
    std::fputs(bar.c_str(), stderr);
}

void tell(const std::string& message) {
    if (const std::shared_ptr<Host>& host = Host::here()) return host->tell(escape_terminal(message));
    // A standard error that cannot be written must not end the work.
    std::fputs((escape_terminal(message) + "\n").c_str(), stderr);
}

}  // namespace baysim
