#pragma once

#include <string>
#include <vector>

#include "baysim/sim/output/findings.hpp"
#include "baysim/sim/scenario/scenario.hpp"

namespace baysim {

inline constexpr double check_tolerance = 0.01;

struct CheckOptions {
    std::uint64_t runs = 16;
    std::uint64_t real_runs = 4;             ///< of the scenario as it is; 0 leaves that out
    std::vector<std::string> perturbations;  ///< KEY=VALUE, for the grid alone
};

/// Holds the grid, in the mixed limit, to the lumped equations. Also reports, without judging it, how far the
/// scenario as it stands is from them.
Findings check_against_lumped(const Scenario& scenario, const CheckOptions& options);

}  // namespace baysim
