#include "baysim/world/gis/compass.hpp"

#include <complex>

#include "baysim/world/gis/projection.hpp"

namespace baysim::gis {
namespace {

using Vector = std::complex<double>;

/// True east and north at a place, as vectors of length 1 on the map.
struct Compass {
    Vector east{1, 0};
    Vector north{0, 1};
};

std::vector<Compass> compasses_at(const std::vector<Point>& places, const std::string& projection) {
    constexpr double step = 1e-4;  // degrees
    std::vector<Point> degrees = places;
    Projector(projection, wgs84()).carry(degrees);
    std::vector<Point> points;
    for (const Point place : degrees) {
        const double latitude = std::min(place.y, 90 - 2 * step);
        points.insert(points.end(),
                      {{place.x, latitude}, {place.x + step, latitude}, {place.x, latitude + step}});
    }
    Projector(wgs84(), projection).carry(points);
    std::vector<Compass> compasses(places.size());
    for (std::size_t i = 0; i < places.size(); ++i) {
        const auto towards = [&](std::size_t other) {
            const Vector way{points[other].x - points[3 * i].x, points[other].y - points[3 * i].y};
            return way / std::abs(way);
        };
        const Compass found{towards(3 * i + 1), towards(3 * i + 2)};
        if (std::isfinite(std::abs(found.east + found.north))) compasses[i] = found;
    }
    return compasses;
}

}  // namespace

void turn_to_grid(const Grid& grid, Field& east, Field& north) {
    const Frame& frame = grid.frame();
    if (frame.projection.empty()) return;
    // One compass serves a square of cells, over which a bearing changes by a small part of a degree.
    const int side = (std::max(frame.columns, frame.rows) + 255) / 256;
    const int across = (frame.columns + side - 1) / side;
    std::vector<Point> places;
    for (int row = 0; row < frame.rows; row += side) {
        for (int column = 0; column < frame.columns; column += side) {
            places.push_back({frame.north_west.x + (column + side / 2.0) * frame.cell_m,
                              frame.north_west.y - (row + side / 2.0) * frame.cell_m});
        }
    }
    const std::vector<Compass> compasses = compasses_at(places, frame.projection);
    for (const Cell cell : grid.bay()) {
        const int square = grid.row(cell) / side * across + grid.column(cell) / side;
        const Compass& compass = compasses[static_cast<std::size_t>(square)];
        const Vector turned = double{east[cell]} * compass.east + double{north[cell]} * compass.north;
        east[cell] = static_cast<float>(turned.real());
        north[cell] = static_cast<float>(turned.imag());
    }
}

}  // namespace baysim::gis
