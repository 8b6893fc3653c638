#pragma once

#include <filesystem>

#include "baysim/world/gis/geometry.hpp"

namespace baysim::gis {

/// Sea and lakes as 1 and land as 0, in cells `step` degrees wide over a box of WGS 84 degrees. The file is
/// one of GSHHG's shorelines (Wessel and Smith), in the binned NetCDF form that GMT uses.
Raster water_of_shoreline(const std::filesystem::path& file, const Box& box, double step);

}  // namespace baysim::gis
