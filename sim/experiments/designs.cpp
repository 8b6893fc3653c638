#include "baysim/sim/experiments/designs.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "baysim/sim/engine/anchoring.hpp"
#include "baysim/sim/input/text.hpp"
#include "baysim/sim/models/model.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

struct Design {
    const char* name;
    Study (*plan)(const Scenario&, const Request&);
    Findings (*report)(const Study&, const Request&, const Tally&);
};

const Design& design_of(const Request& request) {
    static constexpr std::array<Design, 3> designs{{
        {"ensemble", plan_ensemble, report_ensemble},
        {"compare", plan_comparison, report_comparison},
        {"sweep", plan_sweep, report_sweep},
    }};
    for (const Design& design : designs) {
        if (request.design == design.name) return design;
    }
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
    Study study =
        design_of(request).plan(request.budget ? with_budget(belief, *request.budget) : belief, request);
    study.cache = cache;
    if (study.runs == 0 || study.runs > most_jobs || study.jobs() > most_jobs) {
        throw InputError("--runs", fmt::format("the study would have {} runs, and the limit is {}",
                                               study.jobs(), most_jobs));
    }
    study.check();
    return study;
}

Findings report_study(const Study& study, const Request& request, const Tally& tally) {
    return design_of(request).report(study, request, tally);
}

Scenario with_budget(const Scenario& scenario, double money) {
    if (scenario.key("control.stages") == nullptr)
        throw InputError("--budget", "the " + scenario.model().name + " model has no programme of stages");
    Scenario changed = scenario;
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
