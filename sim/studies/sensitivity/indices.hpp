#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "baysim/sim/studies/statistics.hpp"

// Measures of how a function of the unit cube depends on each of its inputs.
namespace baysim {

/// Takes many points at once, so that they can run side by side.
using Response = std::function<std::vector<double>(const std::vector<std::vector<double>>&)>;

struct MorrisEffect {
    double mean = 0;
    Estimate size;  ///< of the effects' absolute values: mu*
    double sd = 0;  ///< large where the input acts unevenly or together with others
};

/// Elementary effects along random one-at-a-time paths on four levels (Morris 1991), for a move over the
/// whole range.
std::vector<MorrisEffect> morris_effects(const Response& response, std::size_t inputs, std::size_t paths,
                                         std::uint64_t seed);

struct SobolIndex {
    Estimate first;  ///< with 95% bootstrap intervals
    Estimate total;
};

/// From samples × (inputs + 2) points of a Sobol sequence, by Saltelli's (2010) and Jansen's (1999)
/// estimators. Empty if the response does not vary.
std::vector<SobolIndex> sobol_indices(const Response& response, std::size_t inputs, std::size_t samples,
                                      std::uint64_t seed);

}  // namespace baysim
