#pragma once

#include "baysim/sim/experiments/optimize/record.hpp"

namespace baysim {

/// One search, and its winner as an arm.
struct Found {
    std::vector<Bounds> free;
    SearchResult result;
    Arm winner;

    const Trial& best() const { return result.trials[result.best]; }
};

/// The scenario with a yearly budget. The cap stays, so that a freed stage cannot spend past it.
Scenario capped_at(const Scenario& scenario, double money);
Scenario on_fresh_seeds(const Scenario& scenario);

/// Searches from the scenario's own values. Refuses constraints that no candidate meets.
Found search_from(const Scenario& scenario, const OptimizeRequest& request, SearchRecord& record,
                  const std::shared_ptr<Cache>& cache, const std::string& name);

/// A search for each of the request's budgets, and what their winners spend and leave.
Findings trace_frontier(const Scenario& scenario, const OptimizeRequest& request, SearchRecord& record);

}  // namespace baysim
