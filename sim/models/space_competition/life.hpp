#pragma once

#include "baysim/sim/base/cache.hpp"
#include "baysim/sim/scenario/scenario.hpp"
#include "baysim/world/ecology/life.hpp"

namespace baysim::space_competition {

/// The invader's habitat, losses, arrivals and damage, and what a forecast learns them from.
Keys life_keys();

Life life_of(const Scenario& scenario, Cache& cache);

/// The scenario with invader.habitat replaced by its mean, which is all that the lumped equations know.
Scenario with_mean_suitability(const Scenario& scenario, Cache& cache);

}  // namespace baysim::space_competition
