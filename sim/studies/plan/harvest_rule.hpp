#pragma once

#include "baysim/sim/studies/plan/policy.hpp"

namespace baysim::planning {

/// The scenario's rule of harvest as it is, and then at lower and higher levels.
std::vector<Policy> levels_of_the_rule(const Scenario& scenario);

}  // namespace baysim::planning
