#include "baysim/sim/studies/designs.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/engine/anchoring.hpp"
#include "baysim/sim/engine/model.hpp"
#include "baysim/sim/studies/factors.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

Study plan_ensemble(const Scenario& scenario, const Request& request) {
    return {scenario,
            {{scenario.text("control.strategy"), scenario}},
            request.runs,
            Uncertainty(scenario).changes_the_grid() ? Study::Detail::series : Study::Detail::arrival_maps};
}

/// Laissez-faire is always an arm, and the first.
Study plan_comparison(const Scenario& scenario, const Request& request) {
    std::vector<std::string> names = request.strategies;
    if (names.empty()) {
        names = scenario.model().rules_of_thumb;
        for (const Section& variant : scenario.entries("variants")) names.push_back(variant.text("name"));
    }
    Study study{scenario, {arm_named(scenario, "none")}, request.runs, Study::Detail::final_maps};
    for (const std::string& name : names) {
        if (name != "none") study.arms.push_back(arm_named(scenario, name));
    }
    if (study.arms.size() == 1) throw InputError("--strategies", "name at least one strategy besides none");
    if (study.uncertainty.changes_the_grid()) study.detail = Study::Detail::series;
    return study;
}

Study plan_design(const Scenario& scenario, const Request& request) {
    if (request.design == "ensemble") return plan_ensemble(scenario, request);
    if (request.design == "compare") return plan_comparison(scenario, request);
    if (request.design == "sweep") return plan_sweep(scenario, request);
    throw InputError("there is no kind of study called " + request.design);
}

}  // namespace

std::string Request::identity() const {
    return fmt::format("the command {}\n--runs {}\n--strategies {}\n--budget {}\n--vary {}\n--lumped {}\n",
                       design, runs, fmt::join(strategies, ","), budget ? fmt::format("{}", *budget) : "none",
                       fmt::join(varied, " "), lumped);
}

Study plan_study(const Scenario& scenario, const Request& request, const std::shared_ptr<Cache>& cache) {
    constexpr std::uint64_t most_jobs = 10'000'000;
    const Scenario belief = request.lumped ? scenario : anchored(scenario, *cache);
    Study study = plan_design(request.budget ? with_budget(belief, *request.budget) : belief, request);
    study.cache = cache;
    if (study.runs == 0 || study.runs > most_jobs || study.jobs() > most_jobs) {
        throw InputError("--runs", fmt::format("the study would have {} runs, and the limit is {}",
                                               study.jobs(), most_jobs));
    }
    study.check();
    return study;
}

Scenario with_budget(const Scenario& scenario, double money) {
    if (scenario.key("control.budget") == nullptr)
        throw InputError("--budget", "the " + scenario.model().name + " model has no budget");
    Scenario changed = scenario;
    if (scenario.key("control.stages") == nullptr) {
        changed.set("control.budget", money, "--budget");
        return changed;
    }
    changed.clear("control.stages");
    changed.unset("control.budget");
    changed.set("control.stages.1.money", money, "--budget");
    return changed;
}

Arm arm_named(const Scenario& scenario, const std::string& name) {
    std::vector<std::string> known = scenario.model().strategies();
    std::optional<Arm> arm;
    if (std::count(known.begin(), known.end(), name) > 0)
        arm = Arm{name, scenario.with("control.strategy", name)};
    for (const Section& variant : scenario.entries("variants")) {
        const std::string& own = variant.text("name");
        if (std::count(known.begin(), known.end(), own) > 0)
            variant.refuse("name", fmt::format("\"{}\" is already the name of a strategy or a variant", own));
        known.push_back(own);
        if (own != name) continue;
        for (const std::string& key : variant.changes()) {
            if (key == "seed" || key.starts_with("time.") || key.starts_with("uncertain."))
                variant.refuse(key, "this must be the same in every variant");
        }
        arm = Arm{name, scenario.with(variant), variant.changes()};
    }
    if (!arm)
        throw InputError("--strategies",
                         fmt::format("unknown strategy \"{}\".{} The known ones are {}.", name,
                                     did_you_mean(name, known), fmt::join(known, ", ")));
    return *arm;
}

}  // namespace baysim
