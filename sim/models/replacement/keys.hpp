#pragma once

#include "baysim/sim/scenario/keys/keys.hpp"

namespace baysim {

// What the lumped equations and the grid share, and then what only the grid needs.
Keys replacement_keys();
Keys lakes_keys();

}  // namespace baysim
