#include "baysim/world/dispersal/sites.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

namespace baysim {
namespace {

double metres_between(Point a, Point b) {
    return std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/// A point on land goes to the nearest cell of the bay within reach. One in the open sea stays outside.
std::optional<Cell> home_of(const Grid& grid, Point point, double reach_m) {
    const std::optional<Cell> own = grid.cell_at(point);
    if (!own || grid.terrain(*own) == Terrain::open_sea) return std::nullopt;
    if (grid.in_bay(*own)) return own;
    std::optional<Cell> nearest;
    const auto cells = static_cast<int>(std::min(reach_m / grid.cell_m() + 1, 200.0));
    for (int row = grid.row(*own) - cells; row <= grid.row(*own) + cells; ++row) {
        for (int column = grid.column(*own) - cells; column <= grid.column(*own) + cells; ++column) {
            if (!grid.is_on_map(column, row) || !grid.in_bay(grid.cell(column, row))) continue;
            const double metres = metres_between(grid.centre(grid.cell(column, row)), point);
            if (metres > reach_m) continue;
            reach_m = metres;
            nearest = grid.cell(column, row);
        }
    }
    return nearest;
}

}  // namespace

Sites::Sites(const Grid& grid, std::vector<std::vector<Cell>> cells)
    : grid_(&grid),
      cells_(std::move(cells)),
      sizes_(cells_.size()),
      shares_(grid.field()),
      first_sites_(grid.field_size()),
      further_sites_(static_cast<std::size_t>(grid.frame().rows)) {
    for (std::size_t site = 0; site < cells_.size(); ++site) {
        std::vector<Cell>& own = cells_[site];
        std::sort(own.begin(), own.end());
        own.erase(std::unique(own.begin(), own.end()), own.end());
        for (const Cell cell : own) {
            if (++shares_[cell] == 1) {
                first_sites_[cell] = static_cast<Site>(site);
            } else {
                further_sites_[static_cast<std::size_t>(grid.row(cell))].emplace_back(
                    cell, static_cast<Site>(site));
            }
        }
    }
    for (float& sharers : shares_) sharers = sharers > 0 ? 1 / sharers : 0;
    for (std::size_t site = 0; site < cells_.size(); ++site) {
        for (const Cell cell : cells_[site]) sizes_[site] += shares_[cell];
    }
}

std::vector<double> Sites::totals(const Field& field) const {
    std::vector<double> totals(count());
    for (std::size_t site = 0; site < totals.size(); ++site) {
        double sum = 0;
        for (const Cell cell : cells_[site]) sum += shares_[cell] * field[cell];
        totals[site] = sum;
    }
    return totals;
}

void Sites::add_row(const std::vector<float>& values, int row_number, float weight, float* row) const {
    const Run span = grid_->span(row_number);
    for (Cell cell = span.first; cell < span.first + span.length; ++cell)
        row[cell - span.first] += weight * shares_[cell] * values[first_sites_[cell]];
    for (const auto& [cell, site] : further_sites_[static_cast<std::size_t>(row_number)])
        row[cell - span.first] += weight * shares_[cell] * values[site];
}

Field Sites::released_from(std::size_t site) const {
    Field field = grid_->field();
    for (const Cell cell : cells_[site]) field[cell] = static_cast<float>(shares_[cell] / sizes_[site]);
    return field;
}

std::vector<Cell> cells_within(const Grid& grid, const gis::Shape& polygon) {
    const Frame& frame = grid.frame();
    // The first row or column whose centre is at or past a distance from the map's corner.
    const auto first_past = [&](double metres, int count) {
        return static_cast<int>(std::clamp<double>(std::ceil(metres / frame.cell_m - 0.5), 0, count));
    };
    std::vector<std::pair<int, int>> crossings;  // row and column
    for (const gis::Ring& ring : polygon.rings) {
        for (std::size_t i = 0; i < ring.size(); ++i) {
            const Point a = ring[i];
            const Point b = ring[(i + 1) % ring.size()];
            if (std::isnan(a.x + b.x)) return {};
            const int end = first_past(frame.north_west.y - std::min(a.y, b.y), frame.rows);
            for (int row = first_past(frame.north_west.y - std::max(a.y, b.y), frame.rows); row < end;
                 ++row) {
                const double y = frame.north_west.y - (row + 0.5) * frame.cell_m;
                const double x = a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y);
                crossings.emplace_back(row, first_past(x - frame.north_west.x, frame.columns));
            }
        }
    }
    std::sort(crossings.begin(), crossings.end());
    std::vector<Cell> cells;
    for (std::size_t i = 0; i + 1 < crossings.size(); i += 2) {
        for (int column = crossings[i].second; column < crossings[i + 1].second; ++column) {
            if (const Cell cell = grid.cell(column, crossings[i].first); grid.in_bay(cell))
                cells.push_back(cell);
        }
    }
    return cells;
}

double usual_spacing(std::vector<Point> points) {
    std::erase_if(points, [](Point point) { return std::isnan(point.x); });
    if (points.size() < 2) return HUGE_VAL;
    const gis::Box box = gis::Box::of(points);
    for (Point& point : points) point = box.width() < box.height() ? Point{point.y, point.x} : point;
    std::sort(points.begin(), points.end(), [](Point a, Point b) { return a.x < b.x; });
    std::vector<double> squares(points.size(), HUGE_VAL);
    for (std::size_t i = 0; i < points.size(); ++i) {
        for (const std::size_t step : {std::size_t{1}, SIZE_MAX}) {  // the second goes backwards
            for (std::size_t j = i + step; j < points.size(); j += step) {
                const Point way{points[j].x - points[i].x, points[j].y - points[i].y};
                if (way.x * way.x >= squares[i]) break;
                squares[i] = std::min(squares[i], way.x * way.x + way.y * way.y);
            }
        }
    }
    std::sort(squares.begin(), squares.end());
    return std::sqrt(squares[squares.size() * 9 / 10]);
}

std::vector<std::vector<Cell>> cells_around(const Grid& grid, const std::vector<Point>& points,
                                            double reach_m) {
    std::vector<std::vector<Cell>> cells(points.size());
    std::vector<double> nearest(grid.field_size(), HUGE_VAL);
    std::vector<std::size_t> owners(grid.field_size());
    std::vector<Cell> claimed;
    // Each point has its own cell, even where several are in one. Ties go by place, and not by the order
    // given.
    std::vector<std::size_t> order(points.size());
    std::iota(order.begin(), order.end(), 0);
    std::erase_if(order, [&](std::size_t point) { return std::isnan(points[point].x); });
    std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
        return std::pair(points[a].y, points[a].x) < std::pair(points[b].y, points[b].x);
    });
    for (const std::size_t point : order) {
        const std::optional<Cell> home = home_of(grid, points[point], reach_m);
        if (!home) continue;
        cells[point].push_back(*home);
        if (nearest[*home] > 0) claimed.push_back(*home);
        nearest[*home] = 0;
        owners[*home] = point;
    }
    // A cell is entered again whenever a nearer point takes it.
    flood_water(grid, std::move(claimed), [&](Cell cell, Cell from) {
        const double metres = metres_between(grid.centre(cell), points[owners[from]]);
        if (metres > reach_m || metres >= nearest[cell]) return false;
        nearest[cell] = metres;
        owners[cell] = owners[from];
        return true;
    });
    for (const Cell cell : grid.bay()) {
        if (nearest[cell] > 0 && std::isfinite(nearest[cell])) cells[owners[cell]].push_back(cell);
    }
    return cells;
}

}  // namespace baysim
