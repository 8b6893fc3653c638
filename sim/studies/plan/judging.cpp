#include "baysim/sim/studies/plan/judging.hpp"

#include <algorithm>
#include <stdexcept>

namespace baysim::planning {

const Standing& Contest::of_arm(std::size_t arm) const {
    return *std::find_if(standings.begin(), standings.end(), [&](const Standing& s) { return s.arm == arm; });
}

Contest hold_contest(const Scenario& scenario, std::vector<Policy> policies, const std::string& seeds,
                     std::uint64_t runs, const PlanRequest& request, const std::shared_ptr<Cache>& cache,
                     Stages& stages) {
    policies.insert(policies.begin(),
                    {"none", "No control; the fishery's rules stay.", {{"control.strategy", "none"}}});
    const Policy variant = variant_policy(scenario, request);
    for (Policy& policy : policies) policy = policy.under(variant);
    const Scenario seeded = scenario.with("seed", static_cast<std::int64_t>(derived_seed(scenario, seeds)));
    auto study = std::make_unique<Study>(Study{seeded, {}, runs, Study::Detail::series, false, cache});
    for (const Policy& policy : policies) study->arms.push_back(policy.arm(seeded));
    study->keeps_series = true;
    study->check();
    study->check_draws();
    Tally tally = stages.run(*study, "Running on " + seeds);
    if (tally.whole_runs().empty()) {
        for (const auto& [job, row] : tally.rows()) {
            if (!row.failure.empty()) throw std::runtime_error("no replicate ran to its end: " + row.failure);
        }
    }
    Aim aim;
    if (request.for_worst_tenth) aim = {Aim::Kind::worst_tenth, "worst-tenth"};
    std::vector<Standing> standings = rank_arms(*study, tally, aim);
    return {std::move(policies), std::move(study), std::move(tally), std::move(standings)};
}

bool beats(const Standing& one, const Standing& other, bool limits_bind) {
    if (std::abs(one.viability - other.viability) > 0.5) return one.viability > other.viability;
    return one.merit > other.merit && (!limits_bind || one.viability >= other.viability);
}

}  // namespace baysim::planning
