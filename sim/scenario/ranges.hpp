#pragma once

#include <functional>
#include <string>

#include "baysim/sim/scenario/scenario.hpp"

namespace baysim {

// An entry of [[uncertain]] that has `for_value` is an inherited range. It stands in for what the user has
// not said, and so gives way to any value that they give its key.

bool is_inherited(const Section& range);
bool has_inherited_range(const Scenario& scenario, const std::string& key);

/// Whether it is inherited, and its key no longer has the value that it was declared for.
bool has_lapsed(const Scenario& scenario, const Section& range);

void drop_ranges_if(Scenario& scenario, const std::function<bool(const Section&)>& is_unwanted);

/// With only the ranges that its user declared.
Scenario without_inherited_ranges(Scenario scenario);

/// With every value taken as known.
Scenario chance_only(Scenario scenario);

/// Multiplies the range of a key, which has just been multiplied by about as much.
void scale_range(Scenario& scenario, const std::string& key, double factor);

/// As 0.1.0 would have studied it, so that its unfinished work can go on.
Scenario as_first_released(Scenario scenario);

}  // namespace baysim
