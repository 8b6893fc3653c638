#pragma once

#include "baysim/sim/studies/plan/policy.hpp"
#include "baysim/sim/studies/ranking.hpp"
#include "baysim/sim/studies/stages.hpp"

namespace baysim::planning {

/// Policies run by the agents on the same seeds and draws. The first does nothing.
struct Contest {
    std::vector<Policy> policies;
    std::unique_ptr<Study> study;
    Tally tally;
    std::vector<Standing> standings;  ///< the best first

    const Standing& of_arm(std::size_t arm) const;
};

/// `seeds` names the use of the scenario's seed. All run under the request's variant, and beside no
/// control, which `policies` does not have yet.
Contest hold_contest(const Scenario& scenario, std::vector<Policy> policies, const std::string& seeds,
                     std::uint64_t runs, const PlanRequest& request, const std::shared_ptr<Cache>& cache,
                     Stages& stages);

/// Whether one did better than another. Keeping to the limits far more often wins by itself. Where they bind,
/// keeping to them less often loses.
bool beats(const Standing& one, const Standing& other, bool limits_bind);

}  // namespace baysim::planning
