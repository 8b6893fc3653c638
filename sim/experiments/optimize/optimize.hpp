#pragma once

#include <optional>
#include <string>
#include <vector>

#include "baysim/sim/engine/checkpoints.hpp"
#include "baysim/sim/experiments/optimize/search.hpp"
#include "baysim/sim/output/findings.hpp"

namespace baysim {

struct OptimizeRequest {
    std::vector<std::string> free;  ///< KEY=LOW:HIGH
    SearchOptions search;
    std::optional<double> budget;  ///< money a year, for the candidates and their rivals alike
    std::vector<double> frontier;  ///< yearly budgets, each with a search of its own
    std::uint64_t fresh_runs = 12;
    std::vector<std::string> strategies;  ///< rivals; by default every built-in one that the scenario can run
};

/// Searches, and then holds the winner against the built-in strategies on seeds that the search has not seen.
Findings optimize(const Scenario& given, const OptimizeRequest& request,
                  const std::optional<CheckpointOptions>& keeping);

}  // namespace baysim
