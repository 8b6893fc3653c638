#pragma once

#include <cstdint>
#include <vector>

namespace baysim {

/// The `index`th point of a Sobol sequence with Owen's scrambling. Each point is uniform on the open unit
/// cube, and the first 2^k fall one in each 2^k-th of every axis. A point does not depend on how many are
/// taken.
std::vector<double> even_point(std::size_t dimensions, std::uint64_t index, std::uint64_t seed);

inline constexpr std::size_t most_even_dimensions = 3000;

}  // namespace baysim
