#pragma once

#include "baysim/sim/studies/plan/judging.hpp"
#include "baysim/sim/studies/plan/lookout.hpp"
#include "baysim/sim/studies/plan/season.hpp"

namespace baysim::planning {

/// A limit that the plan is not held to, since no plan was found that keeps to it.
struct UnmetLimit {
    Limit limit;
    double nearest;  ///< that was met
    bool is_alone;   ///< whether it cannot be met even without the others
};

/// The best plan that stays away, in its first years, from where those before it begin.
struct Alternative {
    SeasonOfWork season;
    double share;  ///< of the best plan's gain from dredging
};

/// A value that no plan passes.
struct Ceiling {
    enum class Kind { lumped_optimum, no_invader };
    Kind kind = Kind::no_invader;
    double value = 0;
};

struct Plan {
    Scenario scenario;  ///< with its anchoring, and an even budget in place of its programme
    PlanRequest request;
    Scope scope;
    std::shared_ptr<const space_competition::PlannedForecast> pilot;  ///< for the bay
    double searched_cell_m = 0;  ///< of the searches for when and how hard

    // By the smooth forecast, with what is left at the end.
    Solution solution;
    std::size_t worlds = 0;   ///< drawn
    double stated_value = 0;  ///< in the bay as it is stated
    double idle_value = 0;    ///< of doing nothing there
    Ceiling ceiling;
    std::vector<Limit> limits;  ///< that it is held to
    std::vector<UnmetLimit> unmet;

    // By the agents.
    std::optional<Policy> rule;  ///< the level chosen for the fishery's rule of harvest, if any was
    Contest trials;              ///< which choose the plan's form and its rivals
    Contest fresh;               ///< in which the plan is the second arm
    std::size_t adopted = 1;     ///< the arm

    SeasonOfWork season;  ///< of what is adopted
    std::vector<Alternative> alternatives;
    Field chosen;  ///< how often each cell is dredged in the first years: over the worlds, or else the plans
    Lookout lookout;

    bool adopts_a_rival() const { return adopted != 1; }
    /// The scenario with what is adopted as the variant `plan`.
    Scenario with_plan() const { return fresh.policies[adopted].as_variant(scenario, plan_name); }
};

/// Alternatives that gain less than this share are not kept.
inline constexpr double nearly_as_good = 0.9;

/// Searches in the smooth forecast, and has the agents try the result beside the built-in strategies.
Plan make_plan(const Scenario& given, const PlanRequest& request, Stages& stages = Stages::none());

}  // namespace baysim::planning
