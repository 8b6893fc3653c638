#pragma once

#include <cmath>

// A round number is 1, 2 or 5 times a power of ten. `value` must be positive.
namespace baysim {

inline double round_number_above(double value) {
    const double power = std::pow(10, std::floor(std::log10(value)));
    return power * (value > 5 * power ? 10 : value > 2 * power ? 5 : value > power ? 2 : 1);
}

inline double round_number_below(double value) {
    const double power = std::pow(10, std::floor(std::log10(value)));
    return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
}

}  // namespace baysim
