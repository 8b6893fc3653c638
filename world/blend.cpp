#include "baysim/world/blend.hpp"

#include <numeric>

#include "baysim/world/dispersal/rows.hpp"
#include "baysim/world/parallel.hpp"

namespace baysim {
namespace {

/// For each of each ground's four corners, a number that it shares with those that it meets by water.
std::vector<std::uint32_t> number_corners(const Grounds& grounds) {
    std::vector<std::uint32_t> parent(4 * grounds.count());
    std::iota(parent.begin(), parent.end(), 0);
    const auto root = [&](std::uint32_t corner) {
        while (parent[corner] != corner) corner = parent[corner] = parent[parent[corner]];
        return corner;
    };
    for (const Grounds::Border& border : grounds.borders()) {
        const std::uint32_t onward = border.eastward ? 1 : 2;
        for (const std::uint32_t corner : {0U, 3 - onward})
            parent[root(4 * border.to + corner)] = root(4 * border.from + corner + onward);
    }
    std::vector<std::uint32_t> numbers(parent.size());
    std::uint32_t count = 0;
    for (std::uint32_t corner = 0; corner < parent.size(); ++corner) {
        if (parent[corner] == corner) numbers[corner] = count++;
    }
    for (std::uint32_t corner = 0; corner < parent.size(); ++corner) numbers[corner] = numbers[root(corner)];
    return numbers;
}

}  // namespace

Blend::Blend(const Grounds& grounds)
    : grounds_(&grounds), per_tile_(1.0 / grounds.tile_cells()), tiles_(grounds.count()) {
    const Grid& grid = grounds.grid();
    const std::vector<std::uint32_t> numbers = number_corners(grounds);
    for (Ground ground = 0; ground < tiles_.size(); ++ground) {
        const int column = grid.column(grounds.centre(ground));
        tiles_[ground].first_column = column - column % grounds.tile_cells();
        std::copy_n(&numbers[4 * std::size_t{ground}], 4, tiles_[ground].corners.begin());
    }
    const std::vector<Parts> cells = parts_of(grid.field(1));
    per_corner_cell_.resize(*std::max_element(numbers.begin(), numbers.end()) + std::size_t{1});
    for (Ground ground = 0; ground < tiles_.size(); ++ground) {
        Tile& tile = tiles_[ground];
        for (std::size_t i = 0; i < 4; ++i) {
            tile.cells[i] = static_cast<float>(cells[ground][i]);
            per_corner_cell_[tile.corners[i]] += tile.cells[i];
        }
    }
    for (double& value : per_corner_cell_) value = 1 / value;
}

std::vector<Blend::Parts> Blend::parts_of(const Field& field) const {
    const Grid& grid = grounds_->grid();
    std::vector<Parts> parts(tiles_.size());
    parallel_bands(grounds_->bands().size(), grid.bay().size(), [&](std::size_t number) {
        const Grounds::Band band = grounds_->bands()[number];
        for (int row = band.first_row; row < band.end_row; ++row) {
            const double south = across_tile(row - band.first_row);
            for (const Run run : grounds_->runs(row)) {
                // The sum of the running sums weighs each value by its distance from the run's end.
                double sum = 0;
                double moment = 0;
                for (const float value : std::span(&field[run.first], run.length)) moment += sum += value;
                const Ground ground = grounds_->of(run.first);
                const Cell tile_start = grid.cell(tiles_[ground].first_column, row);
                const double end = across_tile(static_cast<int>(run.first + run.length - tile_start));
                const double east = end * sum - per_tile_ * moment;
                Parts& own = parts[ground];
                own[0] += (sum - east) * (1 - south);
                own[1] += east * (1 - south);
                own[2] += (sum - east) * south;
                own[3] += east * south;
            }
        }
    });
    return parts;
}

std::vector<double> Blend::corner_means(const std::vector<Parts>& parts) const {
    std::vector<double> means(per_corner_cell_.size());
    for (Ground ground = 0; ground < tiles_.size(); ++ground) {
        for (std::size_t i = 0; i < 4; ++i) means[tiles_[ground].corners[i]] += parts[ground][i];
    }
    for (std::size_t corner = 0; corner < means.size(); ++corner) means[corner] *= per_corner_cell_[corner];
    return means;
}

std::vector<double> Blend::corner_means(const std::vector<double>& values) const {
    std::vector<Parts> parts(tiles_.size());
    for (Ground ground = 0; ground < tiles_.size(); ++ground) {
        for (std::size_t i = 0; i < 4; ++i) parts[ground][i] = tiles_[ground].cells[i] * values[ground];
    }
    return corner_means(parts);
}

std::vector<double> Blend::ground_totals(const std::vector<double>& corners) const {
    std::vector<double> totals(tiles_.size());
    for (Ground ground = 0; ground < tiles_.size(); ++ground) {
        const Tile& tile = tiles_[ground];
        for (std::size_t i = 0; i < 4; ++i) totals[ground] += tile.cells[i] * corners[tile.corners[i]];
    }
    return totals;
}

std::vector<double> Blend::gather(const Field& field) const {
    if (grounds_->tile_cells() == 1) return grounds_->totals(field);
    return ground_totals(corner_means(parts_of(field)));
}

std::vector<double> Blend::blurred(const std::vector<double>& values) const {
    std::vector<double> means = ground_totals(corner_means(values));
    for (Ground ground = 0; ground < means.size(); ++ground) means[ground] /= grounds_->size(ground);
    return means;
}

std::vector<float> Blend::prepare(const std::vector<double>& values) const {
    if (grounds_->tile_cells() == 1) return {values.begin(), values.end()};
    const std::vector<double> corners = corner_means(values);
    return {corners.begin(), corners.end()};
}

void Blend::add_row(const std::vector<float>& prepared, int row_number, float weight, float* row) const {
    const Grid& grid = grounds_->grid();
    const Cell first = grid.span(row_number).first;
    const std::span<const Run> runs = grounds_->runs(row_number);
    if (grounds_->tile_cells() == 1) {
        for (const Run run : runs) row[run.first - first] += weight * prepared[grounds_->of(run.first)];
        return;
    }
    const auto to_south = static_cast<float>(weight * across_tile(row_number % grounds_->tile_cells()));
    const float to_north = weight - to_south;
    thread_local std::vector<rows::Ramp> ramps;
    ramps.resize(runs.size());
    std::transform(runs.begin(), runs.end(), ramps.begin(), [&](Run run) {
        const Tile& tile = tiles_[grounds_->of(run.first)];
        const float west = to_north * prepared[tile.corners[0]] + to_south * prepared[tile.corners[2]];
        const float east = to_north * prepared[tile.corners[1]] + to_south * prepared[tile.corners[3]];
        const float slope = (east - west) * static_cast<float>(per_tile_);
        const auto skipped = static_cast<float>(run.first - grid.cell(tile.first_column, row_number));
        return rows::Ramp{run.first - first, run.first - first + run.length, west + slope * (skipped + 0.5F),
                          slope};
    });
    rows::add_ramps(ramps.data(), ramps.size(), row);
}

Field Blend::spread(const std::vector<double>& values) const {
    const std::vector<float> prepared = prepare(values);
    return grounds_->grid().field_by_rows([&](int number, float* row) { add_row(prepared, number, 1, row); });
}

}  // namespace baysim
