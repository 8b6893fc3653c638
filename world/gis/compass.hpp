#pragma once

#include "baysim/world/grid.hpp"

namespace baysim::gis {

/// Turns a field of vectors from true east and north to the grid's x and y. The two differ in any projection,
/// by a few degrees in a UTM zone and by any angle in a polar one. A map with no projection is left alone.
void turn_to_grid(const Grid& grid, Field& east, Field& north);

}  // namespace baysim::gis
