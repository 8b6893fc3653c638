#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "baysim/world/gis/geometry.hpp"
#include "baysim/world/grid.hpp"

namespace baysim {

using Site = std::uint16_t;
inline constexpr std::size_t most_sites = 65'535;

/// The places that a connectivity matrix links, on the grid. A cell that is in several is shared equally.
class Sites {
public:
    /// `cells` has the cells of the bay in each site, or none. The grid must outlive it.
    Sites(const Grid& grid, std::vector<std::vector<Cell>> cells);

    const Grid& grid() const { return *grid_; }
    std::size_t count() const { return cells_.size(); }
    const std::vector<std::vector<Cell>>& cells() const { return cells_; }
    double size(std::size_t site) const { return sizes_[site]; }  ///< in cells
    double share_of(Cell cell) const { return shares_[cell]; }    ///< that each of its sites has

    /// A field's total in each site.
    std::vector<double> totals(const Field& field) const;
    /// Adds weight × a value for each site to a row of cells, as a Channel does.
    void add_row(const std::vector<float>& values, int row_number, float weight, float* row) const;
    /// A total of 1, spread evenly over a site.
    Field released_from(std::size_t site) const;

private:
    const Grid* grid_;
    std::vector<std::vector<Cell>> cells_;
    std::vector<double> sizes_;
    Field shares_;
    std::vector<Site> first_sites_;                                  // of each cell
    std::vector<std::vector<std::pair<Cell, Site>>> further_sites_;  // by row
};

/// The bay's cells whose centres lie in a polygon on the grid's map.
std::vector<Cell> cells_within(const Grid& grid, const gis::Shape& polygon);

/// The distance within which nine in ten points have a neighbour; infinite for a single one.
double usual_spacing(std::vector<Point> points);

/// For each point, the cells of the bay that are nearer to it than to another that can be reached by water,
/// and no further than `reach_m`.
std::vector<std::vector<Cell>> cells_around(const Grid& grid, const std::vector<Point>& points,
                                            double reach_m);

}  // namespace baysim
