#pragma once

#include "baysim/sim/input/map_file.hpp"
#include "baysim/sim/scenario/scenario.hpp"
#include "baysim/world/grid.hpp"

namespace baysim {

/// The grid's frame. It reads no raster's cells, so it is quick however large the grid.
Frame read_frame(const Scenario& scenario);

/// Land, bay and open sea, from bay.map and bay.depth. Refuses a grid that is too large before making it.
Grid read_grid(const Scenario& scenario, Remarks& remarks);

}  // namespace baysim
