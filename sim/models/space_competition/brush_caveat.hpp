#pragma once

#include "baysim/sim/scenario/scenario.hpp"

namespace baysim::space_competition {

/// Painted dredging has no budget of its own, so it waits for a stage of the programme.
std::string brush_caveat(const Scenario& scenario, const std::string& brush, int year);

}  // namespace baysim::space_competition
