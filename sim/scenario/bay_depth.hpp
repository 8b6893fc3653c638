#pragma once

#include <vector>

#include "baysim/sim/scenario/bay_source.hpp"
#include "baysim/world/grid.hpp"

namespace baysim {

/// Makes open sea of the bay's water outside its limits of depth. Without bay.map, it also makes land of all
/// that is not under water.
void apply_depth(const Scenario& scenario, const BaySource& source, std::vector<Terrain>& terrain,
                 Remarks& remarks);

}  // namespace baysim
