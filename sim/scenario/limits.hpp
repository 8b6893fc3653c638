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

/// What a command holds besides one set-up and its runs in hand.
struct Holdings {
    double for_a_cell = 0;  ///< bytes, in each cell of the bay
    double besides = 0;
    // How many of each the cache keeps for arms and draws that differ in them.
    double bays = 1;
    double starts = 1;
    double solvers = 1;
    std::string alternative{};  ///< that the scenario is, for a message

    /// The maps that a run with --out keeps until it ends.
    static Holdings of_maps(const Scenario& scenario);
};

/// The machine's memory in bytes, or less if a control group or `ulimit -v` allows this process less.
double memory_available();

/// The bytes that a scenario will need on such a grid, with this many runs going on at once.
double memory_needed(const Scenario& scenario, const GridSize& size, std::size_t runs_at_once = 1,
                     const Holdings& held = {});

/// Refuses a grid past the limit on cells or past `memory`, with a size of cell that would do.
void refuse_oversized(const Scenario& scenario, const GridSize& grid, std::size_t runs_at_once = 1,
                      double memory = memory_available(), const Holdings& held = {});

/// Refuses to hold so many bytes of `what`, if they would pass the memory.
void refuse_past_memory(double bytes, const std::string& what, const std::string& remedy);

/// The same for a scenario's own grid, if its model has one.
void refuse_oversized(const Scenario& scenario, std::size_t runs_at_once);

}  // namespace baysim
