#pragma once

#include <optional>

#include "baysim/sim/engine/checkpoints.hpp"
#include "baysim/sim/output/findings.hpp"
#include "baysim/sim/scenario/scenario.hpp"

namespace baysim {

/// One run on the grid. With checkpoint options, which mean that files will be written, it also makes the
/// maps.
Findings run_once(const Scenario& scenario, const std::optional<CheckpointOptions>& keeping);

}  // namespace baysim
