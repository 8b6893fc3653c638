#pragma once

#include "baysim/sim/studies/plan/search.hpp"
#include "baysim/sim/studies/study.hpp"

namespace baysim::planning {

inline constexpr const char* plan_name = "plan";

/// A way to manage the bay, as changes to its scenario.
struct Policy {
    std::string name;
    std::string description;
    std::vector<std::pair<std::string, Value>> changes{};

    /// The scenario with a variant of this name that makes the changes, in place of any that it had.
    Scenario as_variant(const Scenario& scenario, const std::string& variant) const;
    Arm arm(const Scenario& scenario) const;
    /// The scenario with the changes, on the anchoring that it has without them.
    Scenario applied_to(const Scenario& anchored) const;
    /// With those of another's changes that it does not make itself.
    Policy under(const Policy& other) const;
};

/// The agents' way of following a solution: its money, its rule for effort, and the strategy shadow-price,
/// which works out where from what is known at the time.
Policy policy_of(const Solution& solution, const Scenario& scenario, const World& world, const Scope& scope,
                 const PlanRequest& request);

/// Every built-in strategy that the scenario can run, each under a cap on effort if one is given.
std::vector<Policy> rival_policies(const Scenario& scenario, const PlanRequest& request,
                                   std::optional<double> cap);

/// The changes of the request's variant, if it has one, but for the strategy and the programme.
Policy variant_policy(const Scenario& scenario, const PlanRequest& request);

/// A strategy, a variant or one of compare's rivals, by its name.
Policy policy_named(const Scenario& scenario, const std::string& name);

}  // namespace baysim::planning
