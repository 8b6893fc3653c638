#pragma once

#include <vector>

#include "baysim/agents/fleet/rules.hpp"
#include "baysim/world/ecology/forecast.hpp"

namespace baysim {

/// Where the fleet's discards fall on average, taking each port's vessels to fish each ground in proportion
/// to their number.
std::vector<Forecast::Drop> expected_drops(const Bay& bay, const FleetRules& rules);

}  // namespace baysim
