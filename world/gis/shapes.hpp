#pragma once

#include <optional>
#include <string>
#include <vector>

#include "baysim/world/gis/geometry.hpp"

namespace baysim::gis {

/// A WGS 84 longitude and latitude on the frame's map; nothing if the frame has no projection or cannot show
/// it.
std::optional<Point> from_degrees(const Frame& frame, Point degrees);

/// The reverse.
std::optional<Point> to_degrees(const Frame& frame, Point point);

/// Shapes in the frame's projection. Polygons are cut a little beyond its edge, since a projection may not
/// reach their far side. A point that cannot be shown becomes NaN.
std::vector<Shape> on_frame(std::vector<Shape> shapes, const std::string& projection, const Frame& frame);

/// Gives each shape's value to the cells whose centres lie in a polygon, or that a line or point touches; NaN
/// elsewhere. Later shapes cover earlier ones. Without `values`, each is 1.
Raster burn(const std::vector<Shape>& shapes, const Frame& frame, std::vector<double> values = {});

/// Shapes in degrees, moved by whole turns so that none jumps at a meridian and all lie close together.
std::vector<Shape> gathered_on_the_globe(std::vector<Shape> shapes);

}  // namespace baysim::gis
