#include "baysim/world/ocean/onto_grid.hpp"

#include <algorithm>
#include <cmath>

namespace baysim::ocean {
namespace {

constexpr double facet_margin = 1e-9;

/// Twice the area, positive if the corners go anticlockwise.
double turning(Point a, Point b, Point c) { return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x); }

bool is_inside(Point at, const std::vector<Point>& corners) {
    const double whole = turning(corners[0], corners[1], corners[2]);
    for (std::size_t i = 0; i < corners.size(); ++i) {
        if (!(turning(corners[i], corners[(i + 1) % corners.size()], at) / whole >= -facet_margin))
            return false;
    }
    return true;
}

/// The bilinear weights of four corners, by Newton's method.
std::array<double, 4> bilinear_weights(Point at, const std::vector<Point>& corners) {
    const Point along{corners[1].x - corners[0].x, corners[1].y - corners[0].y};
    const Point up{corners[3].x - corners[0].x, corners[3].y - corners[0].y};
    const Point twist{corners[2].x - corners[1].x - up.x, corners[2].y - corners[1].y - up.y};
    double s = 0.5;
    double t = 0.5;
    for (int round = 0; round < 4; ++round) {
        const Point by_s{along.x + t * twist.x, along.y + t * twist.y};
        const Point by_t{up.x + s * twist.x, up.y + s * twist.y};
        const Point miss{at.x - corners[0].x - s * by_s.x - t * up.x,
                         at.y - corners[0].y - s * by_s.y - t * up.y};
        const double area = turning({}, by_s, by_t);
        s = std::clamp(s + turning({}, miss, by_t) / area, 0.0, 1.0);
        t = std::clamp(t + turning({}, by_s, miss) / area, 0.0, 1.0);
    }
    return {(1 - s) * (1 - t), s * (1 - t), s * t, (1 - s) * t};
}

/// NaN outside the facet, and where it is all land.
Mean mean_at(Point at, const Facet& facet, const std::vector<Mean>& means) {
    if (!is_inside(at, facet.corners)) return {};
    if (facet.points.size() == 1) return means[facet.points.front()];
    const std::array<double, 4> weights = bilinear_weights(at, facet.corners);
    Mean sum{0, 0, 0};
    double wet = 0;
    for (std::size_t corner = 0; corner < weights.size(); ++corner) {
        const Mean& mean = means[facet.points[corner]];
        if (std::isnan(mean.east)) continue;
        wet += weights[corner];
        sum = {sum.east + weights[corner] * mean.east, sum.north + weights[corner] * mean.north,
               sum.variance + weights[corner] * mean.variance};
    }
    return {sum.east / wet, sum.north / wet, sum.variance / wet};
}

}  // namespace

OnGrid onto_grid(const Layout& layout, const std::vector<Mean>& means, const Grid& grid) {
    OnGrid result{grid.field(), grid.field(), grid.field()};
    std::vector<bool> known(grid.field_size());
    const Frame& frame = grid.frame();
    const auto index_at = [&](double metres, int count) {
        return static_cast<int>(std::clamp<double>(metres / frame.cell_m, 0, count - 1));
    };
    for (std::size_t number = 0; number < layout.facets(); ++number) {
        const Facet facet = layout.facet(number);
        const gis::Box box = gis::Box::of(facet.corners);
        if (!box.meets(gis::Box::of(frame)) || std::any_of(facet.corners.begin(), facet.corners.end(),
                                                           [](Point at) { return std::isnan(at.x); }))
            continue;
        for (int row = index_at(frame.north_west.y - box.north, frame.rows);
             row <= index_at(frame.north_west.y - box.south, frame.rows); ++row) {
            for (int column = index_at(box.west - frame.north_west.x, frame.columns);
                 column <= index_at(box.east - frame.north_west.x, frame.columns); ++column) {
                const Cell cell = grid.cell(column, row);
                if (!grid.in_bay(cell) || known[cell]) continue;
                const Mean mean = mean_at(grid.centre(cell), facet, means);
                if (std::isnan(mean.east)) continue;
                known[cell] = true;
                result.east[cell] = static_cast<float>(mean.east);
                result.north[cell] = static_cast<float>(mean.north);
                result.variance[cell] = static_cast<float>(mean.variance);
            }
        }
    }
    std::vector<Cell> covered;
    std::copy_if(grid.bay().begin(), grid.bay().end(), std::back_inserter(covered),
                 [&](Cell cell) { return known[cell]; });
    result.covered = covered.size();
    flood_water(grid, std::move(covered), [&](Cell cell, Cell from) {
        if (known[cell]) return false;
        known[cell] = true;
        for (Field* field : {&result.east, &result.north, &result.variance}) (*field)[cell] = (*field)[from];
        ++result.borrowed;
        return true;
    });
    return result;
}

}  // namespace baysim::ocean
