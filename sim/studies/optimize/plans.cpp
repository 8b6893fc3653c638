#include "baysim/sim/studies/optimize/plans.hpp"

#include <fmt/format.h>

#include "baysim/sim/base/progress.hpp"
#include "baysim/sim/base/words.hpp"
#include "baysim/sim/engine/model.hpp"
#include "baysim/sim/studies/cluster.hpp"
#include "baysim/sim/studies/designs.hpp"
#include "baysim/world/error.hpp"

namespace baysim {

std::vector<std::string> runnable_strategies(const Scenario& scenario) {
    std::vector<std::string> names;
    for (const std::string& name : scenario.model().strategies()) {
        try {
            scenario.with("control.strategy", name).check();
            names.push_back(name);
        } catch (const InputError&) {
            continue;  // it needs zones or a map that the scenario does not have
        }
    }
    return names;
}

Scenario capped_at(const Scenario& scenario, double money) {
    return with_budget(scenario, money).with("control.budget", money);
}

Found search_from(const Scenario& scenario, const OptimizeRequest& request, SearchRecord& record,
                  const std::shared_ptr<Cache>& cache, const std::string& name) {
    const std::vector<Bounds> free = read_bounds(scenario, request.free, "--free");
    Arm base = arm_of_variant(scenario, request.variant);
    base.name = name;
    std::vector<std::string> keys;
    std::vector<double> start;
    for (const Bounds& bounds : free) {
        keys.push_back(bounds.key);
        start.push_back(
            std::clamp(base.scenario.number_or(bounds.key, bounds.at(0.5)), bounds.low, bounds.high));
    }
    Progress progress("Searching", cluster::rank() == 0 ? request.search.evaluations : 0);
    SearchResult result = search(free, start, request.search, [&](const std::vector<double>& values) {
        progress.advance();
        return record.next(values, [&] {
            return try_candidate(scenario, base, free, values, request.search, cache, record.checkpoints());
        });
    });
    const Trial& best = result.trials[result.best];
    if (!best.failure.empty()) throw InputError("--free", "no candidate could be run: " + best.failure);
    if (best.shortfall(request.search) > 0) {
        throw InputError(
            request.search.viability > best.viability ? "--viability" : "--max-cost",
            fmt::format("none of the {} candidates meets the constraints. The nearest has a present cost of "
                        "{} and is viable in {} of its runs",
                        result.trials.size(), money(best.control_cost, scenario.text("currency")),
                        percent(best.viability, 0)));
    }
    Arm winner = with_values(base, keys, best.values);
    return {free, std::move(result), std::move(winner)};
}

Scenario on_fresh_seeds(const Scenario& scenario) {
    return scenario.with("seed", static_cast<std::int64_t>(derived_seed(scenario, "fresh seeds")));
}

}  // namespace baysim
