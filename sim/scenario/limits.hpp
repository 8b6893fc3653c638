#pragma once

#include <cstddef>

#include "baysim/sim/scenario/scenario.hpp"
#include "baysim/world/raster.hpp"

namespace baysim {

inline constexpr double most_grid_cells = 100e6;

/// The machine's memory in bytes, or less if a control group or `ulimit -v` allows this process less.
double memory_available();

/// The bytes that a scenario will need on this frame, with this many runs going on at once.
double memory_needed(const Scenario& scenario, const Frame& frame, std::size_t runs_at_once = 1);

/// Refuses a grid past the limit on cells or past `memory`, with a size of cell that would do.
void refuse_oversized(const Scenario& scenario, const Frame& frame, std::size_t runs_at_once = 1,
                      double memory = memory_available());

/// The same for a scenario's own grid, if its model has one.
void refuse_oversized(const Scenario& scenario, std::size_t runs_at_once);

}  // namespace baysim
