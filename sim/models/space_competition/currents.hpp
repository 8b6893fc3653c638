#pragma once

#include <memory>

#include "baysim/sim/base/cache.hpp"
#include "baysim/sim/input/map_file.hpp"
#include "baysim/sim/scenario/scenario.hpp"
#include "baysim/world/ocean/currents.hpp"

namespace baysim::space_competition {

/// dispersal.currents, and the keys that say how to read it.
Keys ocean_model_keys();

/// Null if the scenario names no ocean model.
std::shared_ptr<const ocean::Currents> shared_currents(const Scenario& scenario, Cache& cache);

/// The calendar years that its record has spawning months of.
std::shared_ptr<const std::vector<int>> shared_years_of_currents(const Scenario& scenario, Cache& cache);

/// The ocean model's current with the scenario's own added, towards true east and north. Both fields are
/// empty where there is none.
struct TrueCurrent {
    Field east;
    Field north;
};
/// As metres in so many seconds.
TrueCurrent true_current(const Scenario& scenario, Cache& cache, double seconds = 1);

/// What was averaged, and why it may mislead.
Remarks remarks_on_currents(const Scenario& scenario, Cache& cache);

}  // namespace baysim::space_competition
