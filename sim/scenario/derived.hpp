#pragma once

#include <string>
#include <vector>

#include "baysim/sim/scenario/scenario.hpp"

namespace baysim {

// What follows from the traits in a model's table of keys.

/// The names of the keys with any of some traits, for each entry that a list has.
std::vector<std::string> keys_with(const Scenario& scenario, Traits any);

/// With the values that keys take under the lumped equations' assumptions.
Scenario with_mixed_values(Scenario scenario);
/// With all switched off that the lumped equations have no term for.
Scenario with_extras_off(Scenario scenario);
/// Without all that belongs to its map, and the variants and the strategy that need any of that.
Scenario without_its_place(Scenario scenario);
/// So that each km² has what it had, on a bay `ratio` times as large. Values given with --set stay.
Scenario scaled_to_area(Scenario scenario, double ratio);

}  // namespace baysim
