#pragma once

#include "baysim/sim/scenario/keys/keys.hpp"

namespace baysim {

// What the lumped equations and the grid share, and then what only the grid needs.
Keys interbreeding_keys();

Keys fjord_keys();

}  // namespace baysim
