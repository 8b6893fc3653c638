#pragma once

#include <cmath>
#include <vector>

#include "baysim/world/raster.hpp"

namespace baysim::gis {

/// A rectangle along the axes; empty until a point is added.
struct Box {
    double west = HUGE_VAL;
    double south = HUGE_VAL;
    double east = -HUGE_VAL;
    double north = -HUGE_VAL;

    static Box of(const Frame& frame);
    /// Points that are not finite are passed over.
    static Box of(const std::vector<Point>& points);

    void add(Point point);
    bool empty() const { return west > east || south > north; }
    double width() const { return east - west; }
    double height() const { return north - south; }
    Point centre() const { return {(west + east) / 2, (south + north) / 2}; }
    bool meets(const Box& other) const {
        return west <= other.east && other.west <= east && south <= other.north && other.south <= north;
    }
    Box swapped() const { return {south, west, north, east}; }
    /// Whether these could be longitudes and latitudes.
    bool fits_degrees() const { return west >= -361 && east <= 361 && south >= -91 && north <= 91; }
};

using Ring = std::vector<Point>;

/// One piece of a feature: a point, a line, or a polygon's outline and then its holes.
struct Shape {
    enum class Kind { point, line, polygon };

    Kind kind = Kind::point;
    std::vector<Ring> rings;
    std::size_t record = 0;  ///< of its attributes
};

Box box_of(const std::vector<Shape>& shapes);

/// Cuts a ring down to its part inside a box. `scratch` saves allocations.
void clip(Ring& ring, const Box& box, Ring& scratch);

double area(const Ring& ring);

}  // namespace baysim::gis
