#pragma once

#include <string>
#include <vector>

#include "baysim/sim/scenario/scenario.hpp"
#include "baysim/world/bay.hpp"

// Points, paths, zones and dates of a scenario, put on the grid and its clock.
namespace baysim {

struct Remarks;

/// The bay's cell for an entry with point_keys(). A move to reach the water is added to `notes`, if given.
Cell read_place(const Section& entry, const Bay& bay, double snap_m,
                std::vector<std::string>* notes = nullptr);

/// Refuses a zone that has no cell in the bay.
std::vector<Zone> read_zones(const Scenario& scenario, const Grid& grid, Remarks* remarks = nullptr);

/// The cells that an event paints.
std::vector<Cell> read_brush_stroke(const Section& event, const Grid& grid);

/// The index of the tick before which an event acts.
std::int64_t event_tick(const Section& event, int ticks_per_year);

}  // namespace baysim
