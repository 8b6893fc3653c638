#pragma once

#include "baysim/agents/control/programme.hpp"
#include "baysim/sim/scenario/scenario.hpp"

namespace baysim {

/// The scenario's stages, whatever its strategy. Refuses stages that overlap or have no budget.
Programme read_programme(const Scenario& scenario);

}  // namespace baysim
