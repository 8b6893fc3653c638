#pragma once

#include "baysim/sim/scenario/keys/keys.hpp"

namespace baysim {

// What the lumped equations and the grid share, and then what only the grid needs.
Keys space_competition_keys();
Keys seabed_keys();
Keys fleet_keys();
Keys dredging_keys();
Keys space_competition_analysis_keys();

}  // namespace baysim
