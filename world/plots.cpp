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
    parallel_bands(rows_.size(), grid_->bay().size(), [&](std::size_t first_row) {
        const Stretch rows = rows_[first_row];
        if (rows.first != static_cast<int>(first_row)) return;
        // A plot's sums are kept at twice its first column, and those of its cells apart just after.
        const auto each_cell = [&](auto visit) {
            for (int row = rows.first; row < rows.end; ++row) {
                const Run span = grid_->span(row);
                const Stretch* plot = &columns_[span.first - grid_->cell(0, row)];
                for (Cell cell = span.first; cell < span.first + span.length; ++cell, ++plot) {
                    if (grid_->terrain(cell) != Terrain::bay) continue;
                    visit(cell,
                          2 * static_cast<std::size_t>(plot->first) + (apart.empty() ? 0 : apart[cell]));
                }
            }
        };
        struct Sum {
            double total = 0;
            double cells = 0;
        };
        std::vector<Sum> sums(2 * columns_.size());
        each_cell([&](Cell cell, std::size_t at) {
            sums[at] = {sums[at].total + field[cell], sums[at].cells + 1};
        });
        each_cell([&](Cell cell, std::size_t at) {
            means[cell] = static_cast<float>(sums[at].total / sums[at].cells);
        });
    });
    return means;
}

}  // namespace baysim
