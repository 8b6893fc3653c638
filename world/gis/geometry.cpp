#include "baysim/world/gis/geometry.hpp"

#include <algorithm>

namespace baysim::gis {

Box Box::of(const Frame& frame) {
    const Point corner = frame.north_west;
    return {corner.x, corner.y - frame.rows * frame.cell_m, corner.x + frame.columns * frame.cell_m,
            corner.y};
}

Box Box::of(const std::vector<Point>& points) {
    Box box;
    for (const Point point : points) box.add(point);
    return box;
}

void Box::add(Point point) {
    if (!std::isfinite(point.x) || !std::isfinite(point.y)) return;
    *this = {std::min(west, point.x), std::min(south, point.y), std::max(east, point.x),
             std::max(north, point.y)};
}

Box box_of(const std::vector<Shape>& shapes) {
    Box box;
    for (const Shape& shape : shapes) {
        for (const Point point : shape.rings.front()) box.add(point);
    }
    return box;
}

// Sutherland and Hodgman's method: one side of the box at a time.
void clip(Ring& ring, const Box& box, Ring& scratch) {
    const auto keep = [&](auto depth) {
        scratch.clear();
        for (std::size_t i = 0; i < ring.size(); ++i) {
            const Point from = ring[i];
            const Point to = ring[i + 1 == ring.size() ? 0 : i + 1];
            if (depth(from) >= 0) scratch.push_back(from);
            if ((depth(from) >= 0) == (depth(to) >= 0)) continue;
            const double along = depth(from) / (depth(from) - depth(to));
            scratch.push_back({from.x + along * (to.x - from.x), from.y + along * (to.y - from.y)});
        }
        ring.swap(scratch);
    };
    keep([&](Point point) { return point.x - box.west; });
    keep([&](Point point) { return box.east - point.x; });
    keep([&](Point point) { return point.y - box.south; });
    keep([&](Point point) { return box.north - point.y; });
}

double area(const Ring& ring) {
    double twice = 0;
    for (std::size_t i = 2; i < ring.size(); ++i) {
        twice += (ring[i - 1].x - ring[0].x) * (ring[i].y - ring[0].y) -
                 (ring[i].x - ring[0].x) * (ring[i - 1].y - ring[0].y);
    }
    return std::abs(twice) / 2;
}

}  // namespace baysim::gis
