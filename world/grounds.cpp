#include "baysim/world/grounds.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "baysim/world/parallel.hpp"

namespace baysim {
namespace {

constexpr Ground no_ground = UINT32_MAX;

/// In two halves side by side, which the compiler makes one vector.
double sum_of_run(const float* values, std::uint32_t length) {
    double even = length % 2 == 1 ? values[length - 1] : 0;
    double odd = 0;
    for (std::size_t i = 0; i + 1 < length; i += 2) {
        even += values[i];
        odd += values[i + 1];
    }
    return even + odd;
}

}  // namespace

Grounds::Grounds(const Grid& grid, int tile_cells)
    : grid_(&grid), tile_cells_(tile_cells), ground_of_(grid.field_size(), no_ground) {
    cells_.reserve(grid.bay().size());
    for (const Cell cell : grid.bay()) {
        if (ground_of_[cell] == no_ground) flood(cell);
    }
    for (int row = 0; row < grid.frame().rows; row += tile_cells) {
        const Band band{row, std::min(row + tile_cells, grid.frame().rows)};
        bool has_bay = false;
        for (int r = band.first_row; r < band.end_row; ++r) has_bay = has_bay || grid.span(r).length > 0;
        if (has_bay) bands_.push_back(band);
    }
    find_runs_and_borders();
}

void Grounds::flood(Cell start) {
    const Grid& grid = *grid_;
    const auto ground = static_cast<Ground>(count());
    const auto tile = [&](Cell cell) {
        return std::pair(grid.column(cell) / tile_cells_, grid.row(cell) / tile_cells_);
    };
    const auto home = tile(start);
    const std::size_t first = cells_.size();
    ground_of_[start] = ground;
    cells_.push_back(start);
    Point sum;
    for (std::size_t i = first; i < cells_.size(); ++i) {
        sum = {sum.x + grid.column(cells_[i]), sum.y + grid.row(cells_[i])};
        for (unsigned heading = 0; heading < Grid::headings; heading += 2) {
            const Cell beside = grid.next(cells_[i], heading);
            if (!grid.in_bay(beside) || ground_of_[beside] != no_ground || tile(beside) != home) continue;
            ground_of_[beside] = ground;
            cells_.push_back(beside);
        }
    }
    const auto begin = cells_.begin() + static_cast<std::ptrdiff_t>(first);
    std::sort(begin, cells_.end());
    starts_.push_back(static_cast<std::uint32_t>(cells_.size()));
    const Cell middle =
        grid.cell(static_cast<int>(sum.x / size(ground)), static_cast<int>(sum.y / size(ground)));
    const auto nearer = [&](Cell a, Cell b) {
        return grid.distance_m(a, middle) < grid.distance_m(b, middle);
    };
    centres_.push_back(ground_of_[middle] == ground ? middle
                                                    : *std::min_element(begin, cells_.end(), nearer));
}

void Grounds::find_runs_and_borders() {
    const Grid& grid = *grid_;
    for (int row = 0; row < grid.frame().rows; ++row) {
        const Run span = grid.span(row);
        for (Cell cell = span.first; cell < span.first + span.length; ++cell) {
            if (!grid.in_bay(cell)) continue;
            if (ground_of_[cell - 1] != ground_of_[cell]) runs_.push_back({cell, 0});
            ++runs_.back().length;
        }
        row_starts_.push_back(runs_.size());
    }
    for (Ground ground = 0; ground < count(); ++ground) {
        const auto first = static_cast<std::ptrdiff_t>(borders_.size());
        for (const Cell cell : cells(ground)) {
            for (const bool eastward : {true, false}) {
                const Ground other = ground_of_[cell + (eastward ? 1 : grid.stride())];
                if (other == ground || other == no_ground) continue;
                auto border = std::find_if(borders_.begin() + first, borders_.end(),
                                           [&](const Border& b) { return b.to == other; });
                if (border == borders_.end()) border = borders_.insert(border, {ground, other, eastward, 0});
                ++border->faces;
            }
        }
    }
}

std::span<const Run> Grounds::runs(int row) const {
    const auto r = static_cast<std::size_t>(row);
    return {runs_.data() + row_starts_[r], runs_.data() + row_starts_[r + 1]};
}

Cell Grounds::nearest_water(Point point) const {
    if (const std::optional<Cell> own = grid_->cell_at(point); own && grid_->in_bay(*own)) return *own;
    std::vector<Ground> parent(count());
    std::iota(parent.begin(), parent.end(), 0);
    const auto piece = [&](Ground ground) {
        while (parent[ground] != ground) ground = parent[ground] = parent[parent[ground]];
        return ground;
    };
    for (const Border& border : borders_) parent[piece(border.to)] = piece(border.from);
    std::vector<double> piece_cells(count());
    for (Ground ground = 0; ground < count(); ++ground) piece_cells[piece(ground)] += size(ground);
    const double largest = *std::max_element(piece_cells.begin(), piece_cells.end());

    const auto distance = [&](Cell cell) {
        return std::hypot(grid_->centre(cell).x - point.x, grid_->centre(cell).y - point.y);
    };
    Cell nearest = 0;
    double least = HUGE_VAL;
    for (Ground ground = 0; ground < count(); ++ground) {
        if (piece_cells[piece(ground)] < largest / 100 || distance(centre(ground)) > least + 1.5 * tile_m())
            continue;
        for (const Cell cell : cells(ground)) {
            if (distance(cell) >= least) continue;
            least = distance(cell);
            nearest = cell;
        }
    }
    return nearest;
}

std::vector<double> Grounds::totals(const Field& field) const {
    std::vector<double> sums(count());
    parallel_bands(bands_.size(), grid_->bay().size(), [&](std::size_t band) {
        for (int row = bands_[band].first_row; row < bands_[band].end_row; ++row) {
            for (const Run run : runs(row)) {
                sums[ground_of_[run.first]] += sum_of_run(&field[run.first], run.length);
            }
        }
    });
    return sums;
}

}  // namespace baysim
