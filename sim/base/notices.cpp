#include "baysim/sim/base/notices.hpp"

#include <cmath>

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include "baysim/sim/base/progress.hpp"
#include "baysim/sim/base/words.hpp"

namespace baysim {

void reserve_standard_streams() {
    // open() takes the lowest number that is free.
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDERR_FILENO ? O_WRONLY : O_RDONLY);
    }
}

void warn_if_long(double seconds) {
    const double hours = seconds / 3600;
    if (hours < 1) return;
    const std::string time = hours < 1.5  ? "an hour"
                             : hours < 48 ? readable(std::round(hours)) + " hours"
                                          : readable(std::round(hours / 24)) + " days";
    tell(fmt::format("This work will take about {}.", time));
}

void Pace::advance() {
    const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    ++done_;
    if (is_measured_ || seconds < 2) return;
    is_measured_ = true;
    warn_if_long(seconds / static_cast<double>(done_) * static_cast<double>(pieces_));
}

}  // namespace baysim
