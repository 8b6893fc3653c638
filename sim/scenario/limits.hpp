#pragma once

#include <cstddef>

#include "baysim/sim/scenario/scenario.hpp"
#include "baysim/world/grid.hpp"

namespace baysim {

struct GridSize {
    Frame frame;
    double bay_share = 1;  ///< of the frame's cells

    static GridSize of(const Grid& grid);
};

/// The machine's memory in bytes, or less if a control group or `ulimit -v` allows this process less.
double memory_available();

/// The bytes that a scenario will need on such a grid, with this many runs going on at once.
double memory_needed(const Scenario& scenario, const GridSize& size, std::size_t runs_at_once = 1);

/// Refuses a grid past the limit on cells or past `memory`, with a size of cell that would do.
void refuse_oversized(const Scenario& scenario, const GridSize& grid, std::size_t runs_at_once = 1,
                      double memory = memory_available());

/// The same for a scenario's own grid, if its model has one.
void refuse_oversized(const Scenario& scenario, std::size_t runs_at_once);

}  // namespace baysim
