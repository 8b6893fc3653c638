#pragma once

#include <map>

#include "baysim/sim/base/cache.hpp"
#include "baysim/sim/scenario/scenario.hpp"

namespace baysim::space_competition {

/// No factor that is found goes beyond this, or below one over it.
inline constexpr double widest_anchor = 20;

/// The factors that give the starting bay, left alone, the lumped rates. They depend on no seed, strategy,
/// measure or event.
std::map<std::string, double> find_anchors(const Scenario& scenario, Cache& cache);

}  // namespace baysim::space_competition
