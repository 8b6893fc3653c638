#pragma once

#include <memory>

#include "baysim/sim/base/cache.hpp"
#include "baysim/sim/scenario/scenario.hpp"
#include "baysim/world/ecology/stock.hpp"

namespace baysim {

// The starting maps of the models whose stocks move.

/// native.initial, shared out as native.map says or else as the habitat is. A map of biomass gives the total
/// too.
Stock starting_natives(const Scenario& scenario, const Habitat& habitat, Cache& cache);
/// invader.map, from 0 to 1; null if there is none.
std::shared_ptr<const Field> starting_invasion(const Scenario& scenario, Cache& cache);

/// The scenario with native.initial and invader.initial as its maps make them, and without the maps.
Scenario with_stocks_of_maps(const Scenario& scenario);

}  // namespace baysim
