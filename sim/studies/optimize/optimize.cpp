#include "baysim/sim/studies/optimize/optimize.hpp"

#include <cmath>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/engine/anchoring.hpp"
#include "baysim/sim/scenario/ranges.hpp"
#include "baysim/sim/studies/cluster.hpp"
#include "baysim/sim/studies/designs.hpp"
#include "baysim/sim/studies/optimize/plans.hpp"
#include "baysim/sim/studies/workload.hpp"
#include "baysim/world/error.hpp"

namespace baysim {

Optimised optimize(const Scenario& given, const OptimizeRequest& request,
                   const std::optional<CheckpointOptions>& keeping) {
    Cache cache;
    bool is_older = cluster::rank() == 0 && Checkpoints::resumes_older_work(keeping);
    cluster::share([&](Archive& archive) { archive(is_older); });
    const Scenario scenario = anchored(is_older ? as_first_released(given) : given, cache);
    if (request.search.viability > 0 && !has_viability_limits(scenario))
        throw InputError("--viability", "the scenario sets no limits under [viability]");
    // Bad input is refused before the first checkpoint is written.
    const bool budgeted = request.budget || !request.frontier.empty();
    read_bounds(budgeted ? capped_at(scenario, 0) : scenario, request.free, "--free");
    const Arm base = arm_of_variant(scenario, request.variant);
    for (const std::string& name : request.strategies) arm_named(base, name);
    if (request.free.empty() && request.frontier.empty())
        throw InputError("--free", "name at least one key to search, as KEY=LOW:HIGH");
    if (request.budget && !request.frontier.empty())
        throw InputError("--frontier", "this gives the budgets, so leave out --budget");
    if (!is_older) {
        Study{scenario, {{"", scenario, {}}}, request.search.runs}.check_draws();
        Study{on_fresh_seeds(scenario), {{"", scenario, {}}}, request.fresh_runs}.check_draws();
    }
    SearchRecord record(scenario, request, keeping);
    const auto size_up_searches = [&](const Study& closing, std::size_t searches) {
        size_up(Study{scenario, {base}, request.search.runs, Study::Detail::rows, false, closing.cache},
                {static_cast<double>(searches * request.search.evaluations * request.search.runs)});
        size_up(closing, {.rows = static_cast<double>(closing.jobs())});
    };
    std::vector<Found> plans;
    std::unique_ptr<Study> study;
    if (request.frontier.empty()) {
        const Scenario capped = request.budget ? capped_at(scenario, *request.budget) : scenario;
        const std::vector<std::string> rivals =
            request.strategies.empty() ? runnable_strategies(capped) : request.strategies;
        Request closing{"compare", request.fresh_runs, rivals};
        closing.variant = request.variant;
        study = std::make_unique<Study>(plan_study(on_fresh_seeds(capped), closing));
        size_up_searches(*study, 1);
        plans.push_back(search_from(capped, request, record, study->cache, "optimised"));
    } else {
        study = std::make_unique<Study>(
            Study{on_fresh_seeds(scenario), {arm_named(base, "none")}, request.fresh_runs});
        study->check();
        size_up_searches(*study, request.frontier.size());
        for (const double budget : request.frontier)
            plans.push_back(search_from(capped_at(scenario, budget), request, record, study->cache,
                                        readable(budget) + " a year"));
    }
    for (const Found& plan : plans) study->arms.push_back(plan.winner);
    Tally tally = record.finish(*study);
    return {scenario, request, std::move(plans), std::move(study), std::move(tally), record.older_work()};
}

}  // namespace baysim
