#include "baysim/sim/report/plan/plan.hpp"

#include "baysim/sim/cli/staged_work.hpp"

namespace baysim {
namespace {

Findings plan_scenario(const Arguments& arguments) {
    const Scenario scenario = scenario_or_mixed(arguments);
    planning::PlanRequest request;
    if (arguments.has("budget")) request.budget = arguments.number("budget", non_negative);
    if (arguments.has("total-budget")) request.total_budget = arguments.number("total-budget", non_negative);
    request.keeps_effort = arguments.has("keep-effort");
    request.is_mixed = arguments.has("mixed");
    request.for_worst_tenth =
        (arguments.has("objective") ? arguments.choice("objective", {"npv", "worst-tenth"})
                                    : scenario.text("decision.objective")) == "worst-tenth";
    request.worlds = static_cast<std::uint64_t>(arguments.integer("worlds", {1, 1000}));
    request.iterations = arguments.integer("iterations", {1, 1e4});
    request.runs = static_cast<std::uint64_t>(arguments.integer("runs", {1, 1e5}));
    if (arguments.has("strategies")) request.rivals = arguments.list("strategies");
    request.variant = variant_of(arguments);
    return in_stages("plan", arguments, scenario, [&](Stages& stages) {
        const planning::Plan plan = planning::make_plan(scenario, request, stages);
        return stages.reports() ? findings_of(plan) : Findings{};
    });
}

}  // namespace

Command plan_command() {
    return {"plan",
            "SCENARIO",
            "Plan where, when and how hard to dredge, and how hard to fish",
            "It searches a smooth model by its adjoint, within the scenario's limits of viability, and then "
            "has the "
            "agents run the plan beside the built-in strategies on fresh seeds. If one of them wins, it is "
            "adopted. "
            "--out gets plan.toml with the variant plan, and next season's areas as GeoJSON, KML and GPX.",
            "baysim plan saint-brieuc --budget 200000 --set bay.cell_m=200 --out plan",
            with_resume_options(
                {{"budget", "MONEY", "Most money for each year, in place of the programme."},
                 {"total-budget", "MONEY", "A present value that the plan may spend when it likes."},
                 {"keep-effort", "", "Leave the fishery's effort and rules as they are."},
                 {"objective", "WHAT",
                  "npv for the mean over the possible worlds, or worst-tenth. By default worst-tenth only if "
                  "decision.objective is."},
                 {"worlds", "N", "Possible worlds to plan over, if anything is uncertain.", "8"},
                 {"iterations", "N", "Most times that a search goes forward and back.", "80"},
                 {"runs", "N", "Replicates on fresh seeds.", "20"},
                 {"strategies", "A,B,C",
                  "Further strategies or variants to run there, besides the best of the trials."},
                 variant_option,
                 mixed_option,
                 chance_option}),
            plan_scenario,
            true};
}

}  // namespace baysim
