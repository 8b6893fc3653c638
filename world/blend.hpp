#pragma once

#include <array>
#include <vector>

#include "baysim/world/grounds.hpp"

namespace baysim {

/// Carries values between grounds and cells without showing the tiles. Each corner of a tile takes the mean
/// of the grounds that meet there by water, and the cells between four corners are interpolated. Both ways
/// keep the total, and each is the other's transpose. Grounds of one cell are carried as they are.
class Blend {
public:
    /// The grounds must outlive it.
    explicit Blend(const Grounds& grounds);

    const Grounds& grounds() const { return *grounds_; }

    /// From cells to a total for each ground. The field must be 0 outside the bay.
    std::vector<double> gather(const Field& field) const;

    /// From a value for each ground to the cells.
    Field spread(const std::vector<double>& values) const;
    /// The same row by row, as for a Channel: `add_row` takes what `prepare` gives.
    std::vector<float> prepare(const std::vector<double>& values) const;
    void add_row(const std::vector<float>& prepared, int row_number, float weight, float* row) const;

    /// Each ground's mean of its corners, which blurs by a variance of half a tile squared each way.
    std::vector<double> blurred(const std::vector<double>& values) const;

private:
    /// Corners are in the order north-west, north-east, south-west, south-east.
    using Parts = std::array<double, 4>;
    struct Tile {
        std::array<std::uint32_t, 4> corners;
        std::array<float, 4> cells;  // of its ground, that count towards each corner
        int first_column;
        bool is_split;  // whether the tile holds another ground too
    };
    /// A row of tiles. All but the split ones are worked on by whole rows and columns, in vectors.
    struct Strip {
        Ground first_ground = 0;
        Ground end_ground = 0;
        int first_column = 0;  // of a tile
        int end_column = 0;
        std::size_t edges = 0;  // where `prepare` puts the values along its north edge, and then its south

        std::size_t columns() const { return static_cast<std::size_t>(end_column - first_column); }
    };

    void find_strips();
    /// A row's cells in split tiles.
    std::span<const Run> split_runs(int row) const;

    /// A field's total in each ground, shared between its corners by nearness.
    std::vector<Parts> parts_of(const Field& field) const;
    std::vector<double> corner_means(const std::vector<Parts>& parts) const;
    std::vector<double> corner_means(const std::vector<double>& values) const;
    std::vector<double> ground_totals(const std::vector<double>& corners) const;
    /// How far across its tile a cell's centre is, from 0 to 1.
    double across_tile(int cells) const { return (cells + 0.5) * per_tile_; }

    const Grounds* grounds_;
    double per_tile_;
    std::vector<Tile> tiles_;
    std::vector<double> per_corner_cell_;
    std::vector<Strip> strips_;
    std::size_t prepared_size_ = 0;
    std::vector<Run> split_runs_;
    std::vector<std::size_t> split_starts_{0};  // by row
};

}  // namespace baysim
