#include "baysim/world/plots.hpp"

#include <algorithm>
#include <cmath>

#include "baysim/world/parallel.hpp"

namespace baysim {

Plots::Plots(const Grid& grid, double side_m, Point shift)
    : grid_(&grid),
      side_(std::clamp(side_m / grid.cell_m(), 1.0, 1e8)),
      columns_(stretches(grid.frame().columns, shift.x)),
      rows_(stretches(grid.frame().rows, shift.y)) {}

std::vector<Plots::Stretch> Plots::stretches(int count, double shift) const {
    const auto plot_of = [&](int place) { return std::floor((place + 0.5) / side_ + shift); };
    std::vector<Stretch> all;
    for (int first = 0, end = 1; first < count; first = end++) {
        while (end < count && !are_cells() && plot_of(end) == plot_of(first)) ++end;
        all.resize(static_cast<std::size_t>(end), {first, end});
    }
    return all;
}

Field Plots::averaged(const Field& field, const std::vector<std::uint8_t>& apart) const {
    if (are_cells()) return field;
    Field means = grid_->field();
    average(field, apart, means);
    return means;
}

void Plots::average(const Field& field, const std::vector<std::uint8_t>& apart, Field& means) const {
    const Grid& grid = *grid_;
    parallel_bands(rows_.size(), grid.bay().size(), [&](std::size_t first_row) {
        const Stretch rows = rows_[first_row];
        if (rows.first != static_cast<int>(first_row)) return;
        int west = grid.frame().columns;
        int east = 0;
        for (int row = rows.first; row < rows.end; ++row) {
            if (grid.span(row).length == 0) continue;
            const int first = grid.column(grid.span(row).first);
            west = std::min(west, columns_[static_cast<std::size_t>(first)].first);
            east = std::max(east, first + static_cast<int>(grid.span(row).length));
        }
        if (west >= east) return;
        const Cell corner = grid.cell(west, rows.first);
        const Strip strip{.values = &field[corner],
                          .terrain = &grid.terrains()[corner],
                          .apart = apart.empty() ? nullptr : &apart[corner],
                          .stride = grid.stride(),
                          .rows = static_cast<std::size_t>(rows.end - rows.first),
                          .columns = static_cast<std::size_t>(east - west)};
        average_strip(strip, west, &means[corner]);
    });
}

}  // namespace baysim
