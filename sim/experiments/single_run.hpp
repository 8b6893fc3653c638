#pragma once

#include <optional>

#include "baysim/sim/engine/checkpoints.hpp"
#include "baysim/sim/output/findings.hpp"
#include "baysim/sim/scenario/scenario.hpp"

namespace baysim {

/// One run on the grid. With checkpoint options, which mean that files will be written, it also makes the
/// maps, and a recording if `recorded_per_year` is above 0.
Findings run_once(const Scenario& given, const std::optional<CheckpointOptions>& keeping,
                  int recorded_per_year = 0);

}  // namespace baysim
