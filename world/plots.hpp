#pragma once

#include <cmath>
#include <vector>

#include "baysim/world/grid.hpp"

namespace baysim {

/// The map cut into squares of a side in metres, for what must be no finer on a finer grid. A square that is
/// no larger than a cell is that cell.
class Plots {
public:
    /// `shift` moves the squares by parts of their side. The grid must outlive it.
    Plots(const Grid& grid, double side_m, Point shift = {});

    bool are_cells() const { return side_ <= 1; }
    /// The side, to the nearest whole number of cells.
    int side_cells() const { return static_cast<int>(std::lround(side_)); }

    /// Visits the bay's cells in the plot of one.
    template <class Visit>
    void each_beside(Cell cell, Visit visit) const {
        const int own_column = grid_->column(cell);
        const int own_row = grid_->row(cell);
        const Stretch columns = columns_[static_cast<std::size_t>(own_column)];
        const Stretch rows = rows_[static_cast<std::size_t>(own_row)];
        for (int row = rows.first; row < rows.end; ++row) {
            for (Cell other = grid_->cell(columns.first, row); other < grid_->cell(columns.end, row);
                 ++other) {
                if (grid_->terrain(other) == Terrain::bay) visit(other);
            }
        }
    }

    /// Each cell's value replaced by the mean of its plot. The cells that `apart` marks with 1, if it is not
    /// empty, have a mean of their own.
    Field averaged(const Field& field, const std::vector<std::uint8_t>& apart = {}) const;
    /// The same into a field of the grid, for those who would not make a new one each time.
    void average(const Field& field, const std::vector<std::uint8_t>& apart, Field& means) const;

    /// A row of plots, as the vector loops see it: each array from its north-west cell.
    struct Strip {
        const float* values;
        const Terrain* terrain;
        const std::uint8_t* apart;  ///< may be null
        std::size_t stride;
        std::size_t rows;
        std::size_t columns;
    };

private:
    /// The columns or the rows of one plot.
    struct Stretch {
        int first;
        int end;
    };

    std::vector<Stretch> stretches(int count, double shift) const;
    void average_strip(const Strip& strip, int first_column, float* means) const;

    const Grid* grid_;
    double side_;  // in cells
    std::vector<Stretch> columns_;
    std::vector<Stretch> rows_;
};

}  // namespace baysim
