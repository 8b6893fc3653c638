#pragma once

#include <string>
#include <vector>

#include "baysim/world/grid.hpp"

namespace baysim::gis {

/// The outline of each patch of cells as a GeoJSON geometry: in WGS 84 degrees, or in the map's metres if it
/// has no projection.
std::vector<std::string> outlines_of(const Grid& grid, const std::vector<std::vector<Cell>>& patches);

}  // namespace baysim::gis
