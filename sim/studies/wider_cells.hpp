#pragma once

#include <memory>
#include <optional>

#include "baysim/sim/base/cache.hpp"
#include "baysim/sim/scenario/scenario.hpp"

namespace baysim {

/// The same belief on other cells, anchored for them unless its factors were set by hand. Nothing if it
/// cannot run on them.
std::optional<Scenario> on_wider_cells(const Scenario& belief, double cell_m,
                                       const std::shared_ptr<Cache>& cache);

}  // namespace baysim
