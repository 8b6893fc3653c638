#pragma once

#include <vector>

#include "baysim/agents/fleet/rules.hpp"
#include "baysim/world/ecology/forecast.hpp"

namespace baysim {

/// Where a vessel sorts the catch of a tow that ended in a cell: on its way home, and before it is in.
/// `share` is an even draw from 0 to 1.
inline Cell place_of_sorting(const Port& port, const FleetRules& rules, Cell tow_end, double share) {
    return port.part_way_home(tow_end, share, 2 * rules.sorting_m);
}

/// Where the fleet's discards fall on average, taking each port's vessels to fish each ground in proportion
/// to their number.
std::vector<Forecast::Drop> expected_drops(const Bay& bay, const FleetRules& rules);

}  // namespace baysim
