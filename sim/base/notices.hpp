#pragma once

#include <chrono>
#include <cstddef>
#include <string>

namespace baysim {

/// Puts something in the place of any standard stream that is closed. Otherwise the next file opened would
/// take its number, and be written to as that stream. A closed standard output still takes no bytes.
void reserve_standard_streams();

/// Says how long the work will take, if that is an hour or more. It goes to a log as well as to a terminal.
void warn_if_long(double seconds);

/// Does that from the pace of the first pieces of some work.
class Pace {
public:
    explicit Pace(std::size_t pieces) : pieces_(pieces) {}

    void advance();

private:
    std::size_t pieces_;
    std::size_t done_ = 0;
    bool is_measured_ = false;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace baysim
