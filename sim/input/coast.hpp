#pragma once

#include <optional>
#include <vector>

#include "baysim/world/gis/geometry.hpp"

namespace baysim {

/// The sea or lakes that some stations lie in, cut from the GSHHG shoreline: 1 for that water and 0 for the
/// rest, in a projection whose metres are true. Stations and any `extent` are in WGS 84 degrees. Without
/// `cell_m`, a round one is chosen. Refuses, with how to install it, if the shoreline is missing.
Raster water_around(const std::vector<Point>& stations, std::optional<gis::Box> extent,
                    std::optional<double> cell_m);

}  // namespace baysim
