#include "reference/plain_loops.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace baysim::plain {

std::vector<double> convolve(const std::vector<double>& values, int columns, int reach,
                             const std::function<double(int, int)>& weight) {
    std::vector<double> result(values.size());
    for (int to = 0; to < std::ssize(values); ++to) {
        for (int from = 0; from < std::ssize(values); ++from) {
            const int across = std::abs(to % columns - from % columns);
            const int down = std::abs(to / columns - from / columns);
            if (across > reach || down > reach) continue;
            result[static_cast<std::size_t>(to)] +=
                weight(across, down) * values[static_cast<std::size_t>(from)];
        }
    }
    return result;
}

double blended(const Grid& grid, int tile_cells, Cell cell, const std::function<double(Cell)>& value) {
    double sum = 0;
    for (int corner = 0; corner < 4; ++corner) {
        const int column = (grid.column(cell) / tile_cells + corner % 2) * tile_cells;
        const int row = (grid.row(cell) / tile_cells + corner / 2) * tile_cells;
        const auto nearness = [&](Cell other) {
            return std::max(0.0, 1 - std::abs(grid.column(other) + 0.5 - column) / tile_cells) *
                   std::max(0.0, 1 - std::abs(grid.row(other) + 0.5 - row) / tile_cells);
        };
        std::vector<char> met(grid.field_size());
        met[cell] = 1;
        const auto enter = [&](Cell other, Cell /*from*/) {
            return nearness(other) > 0 && met[other]++ == 0;
        };
        double total = 0;
        double weights = 0;
        for (const Cell other : flood_water(grid, {cell}, enter)) {
            total += nearness(other) * value(other);
            weights += nearness(other);
        }
        sum += nearness(cell) * total / weights;
    }
    return sum;
}

double plot_mean(const Plots& plots, const Field& field, const std::vector<std::uint8_t>& marks, Cell cell) {
    double total = 0;
    double cells = 0;
    plots.each_beside(cell, [&](Cell other) {
        if (marks[other] != marks[cell]) return;
        total += field[other];
        cells += 1;
    });
    return total / cells;
}

double larval_source(const Grid& grid, const std::function<double(Cell)>& settled, double range, Cell cell) {
    double source = settled(cell);
    for (unsigned heading = 0; heading < Grid::headings; heading += 2) {
        const Cell beside = grid.next(cell, heading);
        if (grid.in_bay(beside)) source += range * range * (settled(cell) - settled(beside));
    }
    return source;
}

std::vector<Cell> best_cells(const Grid& grid, const Field& scores, Cell origin, std::size_t count) {
    std::vector<std::tuple<float, double, Cell>> all;
    for (const Cell cell : grid.bay()) {
        if (std::isfinite(scores[cell])) all.emplace_back(-scores[cell], grid.distance_m(origin, cell), cell);
    }
    std::sort(all.begin(), all.end());
    std::vector<Cell> cells(std::min(count, all.size()));
    for (std::size_t i = 0; i < cells.size(); ++i) cells[i] = std::get<Cell>(all[i]);
    return cells;
}

std::vector<Cell> cells_inside(const Grid& grid, const std::vector<Point>& corners) {
    std::vector<Cell> cells;
    for (const Cell cell : grid.bay()) {
        const Point at = grid.centre(cell);
        bool inside = false;
        Point from = corners.back();
        for (const Point to : corners) {
            if ((from.y > at.y) != (to.y > at.y) &&
                from.x + (at.y - from.y) / (to.y - from.y) * (to.x - from.x) > at.x)
                inside = !inside;
            from = to;
        }
        if (inside) cells.push_back(cell);
    }
    return cells;
}

}  // namespace baysim::plain
