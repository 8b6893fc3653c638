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
    per_corner_cell_.resize(*std::max_element(numbers.begin(), numbers.end()) + std::size_t{1});
    find_strips();
    const std::vector<Parts> cells = parts_of(grid.field(1));
    for (Ground ground = 0; ground < tiles_.size(); ++ground) {
        Tile& tile = tiles_[ground];
        for (std::size_t i = 0; i < 4; ++i) {
            tile.cells[i] = static_cast<float>(cells[ground][i]);
            per_corner_cell_[tile.corners[i]] += tile.cells[i];
        }
    }
    for (double& value : per_corner_cell_) value = 1 / value;
}

void Blend::find_strips() {
    const Grid& grid = grounds_->grid();
    const int side = grounds_->tile_cells();
    strips_.resize(static_cast<std::size_t>((grid.frame().rows - 1) / side) + 1);
    prepared_size_ = per_corner_cell_.size();
    std::vector<int> grounds_in_tile;
    // Grounds are numbered by their first cells, so those of a strip are together.
    for (Ground ground = 0; ground < tiles_.size();) {
        const auto strip_of = [&](Ground own) { return grid.row(grounds_->centre(own)) / side; };
        const auto place_of = [&](Ground own) { return static_cast<std::size_t>(tiles_[own].first_column); };
        const int number = strip_of(ground);
        Strip strip{.first_ground = ground, .first_column = grid.frame().columns, .edges = prepared_size_};
        grounds_in_tile.assign(grid.stride(), 0);
        for (; ground < tiles_.size() && strip_of(ground) == number; ++ground) {
            strip.first_column = std::min(strip.first_column, tiles_[ground].first_column);
            strip.end_column = std::max(strip.end_column, tiles_[ground].first_column + side);
            ++grounds_in_tile[place_of(ground)];
        }
        strip.end_ground = ground;
        strip.end_column = std::min(strip.end_column, grid.frame().columns);
        for (Ground own = strip.first_ground; own < ground; ++own)
            tiles_[own].is_split = grounds_in_tile[place_of(own)] > 1;
        prepared_size_ += 2 * strip.columns();
        strips_[static_cast<std::size_t>(number)] = strip;
    }
    for (int row = 0; row < grid.frame().rows; ++row) {
        const std::span<const Run> runs = grounds_->runs(row);
        std::copy_if(runs.begin(), runs.end(), std::back_inserter(split_runs_),
                     [&](Run run) { return tiles_[grounds_->of(run.first)].is_split; });
        split_starts_.push_back(split_runs_.size());
    }
}

std::span<const Run> Blend::split_runs(int row) const {
    const auto r = static_cast<std::size_t>(row);
    return {split_runs_.data() + split_starts_[r], split_runs_.data() + split_starts_[r + 1]};
}

std::vector<Blend::Parts> Blend::parts_of(const Field& field) const {
    const Grid& grid = grounds_->grid();
    const auto side = static_cast<std::uint32_t>(grounds_->tile_cells());
    std::vector<Parts> parts(tiles_.size());
    const auto add = [&](Ground ground, const rows::Moments& sums, int across, int down) {
        const double east = across_tile(across) * sums.total + per_tile_ * sums.across;
        const double south = across_tile(down) * sums.total + per_tile_ * sums.down;
        const double south_east =
            across_tile(down) * east + per_tile_ * (across_tile(across) * sums.down + per_tile_ * sums.both);
        Parts& own = parts[ground];
        own[0] += sums.total - east - south + south_east;
        own[1] += east - south_east;
        own[2] += south - south_east;
        own[3] += south_east;
    };
    parallel_bands(grounds_->bands().size(), grid.bay().size(), [&](std::size_t number) {
        const Grounds::Band band = grounds_->bands()[number];
        const Strip& strip = strips_[static_cast<std::uint32_t>(band.first_row) / side];
        const std::vector<rows::Moments> blocks = rows::block_moments(
            &field[grid.cell(strip.first_column, band.first_row)], grid.stride(),
            static_cast<std::size_t>(band.end_row - band.first_row), strip.columns(), side);
        for (Ground ground = strip.first_ground; ground < strip.end_ground; ++ground) {
            const auto column = static_cast<std::uint32_t>(tiles_[ground].first_column - strip.first_column);
            if (!tiles_[ground].is_split) add(ground, blocks[column / side], 0, 0);
        }
        for (int row = band.first_row; row < band.end_row; ++row) {
            for (const Run run : split_runs(row)) {
                rows::Moments sums;
                for (Cell cell = run.first + run.length; cell-- > run.first; sums.total += field[cell])
                    sums.across += sums.total;
                const Ground ground = grounds_->of(run.first);
                add(ground, sums, static_cast<int>(run.first - grid.cell(tiles_[ground].first_column, row)),
                    row - band.first_row);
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
    std::vector<double> means(per_corner_cell_.size());
    for (Ground ground = 0; ground < tiles_.size(); ++ground) {
        const Tile& tile = tiles_[ground];
        const double value = values[ground];
#pragma GCC unroll 4
        for (std::size_t i = 0; i < 4; ++i) means[tile.corners[i]] += tile.cells[i] * value;
    }
    for (std::size_t corner = 0; corner < means.size(); ++corner) means[corner] *= per_corner_cell_[corner];
    return means;
}

std::vector<double> Blend::ground_totals(const std::vector<double>& corners) const {
    std::vector<double> totals(tiles_.size());
    for (Ground ground = 0; ground < tiles_.size(); ++ground) {
        const Tile& tile = tiles_[ground];
        const auto part = [&](std::size_t i) { return tile.cells[i] * corners[tile.corners[i]]; };
        totals[ground] = part(0) + part(1) + part(2) + part(3);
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
    const Grid& grid = grounds_->grid();
    std::vector<float> prepared(prepared_size_ + Grid::slack);
    std::transform(corners.begin(), corners.end(), prepared.begin(),
                   [](double mean) { return static_cast<float>(mean); });
    std::vector<float> eastward(
        static_cast<std::size_t>(std::min(grounds_->tile_cells(), grid.frame().columns)));
    for (std::size_t i = 0; i < eastward.size(); ++i)
        eastward[i] = static_cast<float>(across_tile(static_cast<int>(i)));
    parallel_bands(strips_.size(), grid.bay().size(), [&](std::size_t number) {
        const Strip& strip = strips_[number];
        for (Ground ground = strip.first_ground; ground < strip.end_ground; ++ground) {
            const Tile& tile = tiles_[ground];
            if (tile.is_split) continue;
            const auto column = static_cast<std::size_t>(tile.first_column - strip.first_column);
            float* const north = &prepared[strip.edges + column];
            float* const south = north + strip.columns();
            const float north_west = prepared[tile.corners[0]];
            const float north_rise = prepared[tile.corners[1]] - north_west;
            const float south_west = prepared[tile.corners[2]];
            const float south_rise = prepared[tile.corners[3]] - south_west;
            for (std::size_t i = 0; i < std::min(eastward.size(), strip.columns() - column); ++i) {
                const float east = eastward[i];
                north[i] = north_west + north_rise * east;
                south[i] = south_west + south_rise * east;
            }
        }
    });
    return prepared;
}

void Blend::add_row(const std::vector<float>& prepared, int row_number, float weight, float* row) const {
    const Grid& grid = grounds_->grid();
    const Run span = grid.span(row_number);
    if (span.length == 0) return;
    const int side = grounds_->tile_cells();
    if (side == 1) {
        for (const Run run : grounds_->runs(row_number))
            row[run.first - span.first] += weight * prepared[grounds_->of(run.first)];
        return;
    }
    const auto to_south = static_cast<float>(weight * across_tile(row_number % side));
    const float to_north = weight - to_south;
    const Strip& strip = strips_[static_cast<std::size_t>(row_number / side)];
    const float* north = &prepared[strip.edges + (span.first - grid.cell(strip.first_column, row_number))];
    rows::add_between(north, to_north, north + strip.columns(), to_south, span.length, row);
    for (const Run run : split_runs(row_number)) {
        const Tile& tile = tiles_[grounds_->of(run.first)];
        const float west = to_north * prepared[tile.corners[0]] + to_south * prepared[tile.corners[2]];
        const float east = to_north * prepared[tile.corners[1]] + to_south * prepared[tile.corners[3]];
        const Cell tile_start = grid.cell(tile.first_column, row_number);
        for (Cell cell = run.first; cell < run.first + run.length; ++cell)
            row[cell - span.first] +=
                west + (east - west) * static_cast<float>(across_tile(static_cast<int>(cell - tile_start)));
    }
}

Field Blend::spread(const std::vector<double>& values) const {
    const std::vector<float> prepared = prepare(values);
    return grounds_->grid().field_by_rows([&](int number, float* row) { add_row(prepared, number, 1, row); });
}

}  // namespace baysim
