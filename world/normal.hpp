#pragma once

#include <cmath>
#include <numbers>

namespace baysim {

/// The chance that a standard normal value is below `z`.
inline double normal_integral(double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; }
/// Its inverse, for a chance strictly between 0 and 1.
double probit(double chance);

}  // namespace baysim
