#pragma once

#include "baysim/sim/studies/plan/search.hpp"

// Where plans and their rivals dredge first.
namespace baysim::planning {

/// The opening with a rival's first season as the only work that has any value.
Opening as_worked(const Scenario& rival, const Scope& scope, Opening opening,
                  const std::shared_ptr<Cache>& cache);

/// The share of some plans that dredge each cell in their first years.
Field how_often(const Grid& grid, const std::vector<std::vector<std::uint32_t>>& early_work);

/// The same for the drawn worlds of a solution, whose cells may be others.
Field how_often(const Grid& grid, const std::vector<World>& worlds, const Solution& solution);

}  // namespace baysim::planning
