#pragma once

#include <vector>

#include "baysim/world/grid.hpp"
#include "baysim/world/ocean/layout.hpp"

namespace baysim::ocean {

/// A current's mean in m/s, and its variance in time, as the mean of the two components'.
struct Mean {
    double east = NAN;
    double north = NAN;
    double variance = NAN;
};

/// The means at a layout's points, on the bay's cells.
struct OnGrid {
    Field east;
    Field north;
    Field variance;
    std::size_t covered = 0;   ///< cells that the model has water for
    std::size_t borrowed = 0;  ///< cells that take the nearest of those by water; any others are still
};

/// Points on the model's land are left out, so the current does not fade towards a coast that is not the
/// bay's.
OnGrid onto_grid(const Layout& layout, const std::vector<Mean>& means, const Grid& grid);

}  // namespace baysim::ocean
