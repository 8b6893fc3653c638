#pragma once

#include <functional>
#include <vector>

#include "baysim/world/plots.hpp"

// Cell by cell, what the product does in vectors, by transforms or on threads.
namespace baysim::plain {

/// Every value times the weight of every offset.
std::vector<double> convolve(const std::vector<double>& values, int columns, int reach,
                             const std::function<double(int, int)>& weight);

/// A cell's blend of the four corners of its tile. Each corner has the mean of `value`, by nearness, over the
/// water that joins the cell within the four tiles about that corner.
double blended(const Grid& grid, int tile_cells, Cell cell, const std::function<double(Cell)>& value);

/// The mean over the cells of its plot that are marked as it is.
double plot_mean(const Plots& plots, const Field& field, const std::vector<std::uint8_t>& marks, Cell cell);

/// The source that would settle as `settled` does: (1 - L² ∇²) of it, with L in cells and the coast a wall.
double larval_source(const Grid& grid, const std::function<double(Cell)>& settled, double range, Cell cell);

/// Of the bay's cells with a finite score, those that come first when all are sorted.
std::vector<Cell> best_cells(const Grid& grid, const Field& scores, Cell origin, std::size_t count);

/// The bay's cells whose centres have an odd number of a polygon's edges to their east.
std::vector<Cell> cells_inside(const Grid& grid, const std::vector<Point>& corners);

}  // namespace baysim::plain
