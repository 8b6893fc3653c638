#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "baysim/world/raster.hpp"

namespace baysim::gis {

/// A WGS 84 longitude and latitude on the frame's map; nothing if the frame has no projection or cannot show
/// it.
std::optional<Point> from_degrees(const Frame& frame, Point degrees);

/// The reverse.
std::optional<Point> to_degrees(const Frame& frame, Point point);

/// 1 in the cells whose centres lie in the polygon, and otherwise 0.
Raster burn_polygon(const std::vector<Point>& corners, const Frame& frame);

/// The same for a file's shapes. If `feature` is not empty, only shapes that have it as an attribute count.
Raster burn_shapes(const std::filesystem::path& file, const std::string& feature, const Frame& frame);

}  // namespace baysim::gis
