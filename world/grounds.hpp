#pragma once

#include <span>
#include <vector>

#include "baysim/world/grid.hpp"

namespace baysim {

using Ground = std::uint32_t;

/// The bay cut into grounds: the connected pieces of square tiles. Water on two sides of a headland is never
/// one ground, so work done ground by ground still respects the coast.
class Grounds {
public:
    /// Two grounds that touch, `from` being west or north of `to`.
    struct Border {
        Ground from;
        Ground to;
        bool eastward;
        std::uint32_t faces;  ///< its length in cells
    };

    /// A row of tiles. Bands share no ground, so threads can each take one.
    struct Band {
        int first_row;
        int end_row;
    };

    /// The grid must outlive it.
    Grounds(const Grid& grid, int tile_cells);

    const Grid& grid() const { return *grid_; }
    std::size_t count() const { return starts_.size() - 1; }
    int tile_cells() const { return tile_cells_; }
    double tile_m() const { return tile_cells_ * grid_->cell_m(); }
    Ground of(Cell cell) const { return ground_of_[cell]; }  ///< for a cell of the bay
    const std::vector<Ground>& by_cell() const { return ground_of_; }
    std::span<const Cell> cells(Ground ground) const {
        return {cells_.data() + starts_[ground], cells_.data() + starts_[ground + 1]};
    }
    double size(Ground ground) const { return starts_[ground + 1] - starts_[ground]; }  ///< in cells
    Cell centre(Ground ground) const { return centres_[ground]; }
    const std::vector<Border>& borders() const { return borders_; }
    const std::vector<Band>& bands() const { return bands_; }

    /// A row's cells, in runs that each lie in one ground.
    std::span<const Run> runs(int row) const;

    /// The cell of the bay that a point is in, or else the nearest one that is not in a pool: a piece of
    /// water with under a hundredth of the largest piece's cells, as rasterising leaves at the head of an
    /// inlet.
    Cell nearest_water(Point point) const;

    /// A field's total in each ground.
    std::vector<double> totals(const Field& field) const;

private:
    void flood(Cell start);
    void find_runs_and_borders();

    const Grid* grid_;
    int tile_cells_;
    std::vector<Ground> ground_of_;
    std::vector<Cell> cells_;
    std::vector<std::uint32_t> starts_{0};
    std::vector<Cell> centres_;
    std::vector<Border> borders_;
    std::vector<Band> bands_;
    std::vector<Run> runs_;
    std::vector<std::size_t> row_starts_{0};
};

}  // namespace baysim
