#include "baysim/sim/studies/sensitivity/sensitivity.hpp"

#include "baysim/sim/engine/anchoring.hpp"
#include "baysim/sim/scenario/ranges.hpp"
#include "baysim/sim/studies/designs.hpp"
#include "baysim/sim/studies/sensitivity/sampler.hpp"
#include "baysim/sim/studies/statistics.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

void find_swings(const Sampler& sampler, Sensitivity& result) {
    const std::vector<std::vector<double>> points = sampler.inputs.one_at_a_time();
    const std::vector<double> values = sampler(points);
    result.middle = values[0];
    for (std::size_t key = 0; key < result.keys.size(); ++key) {
        const std::size_t low = 1 + 2 * key;
        result.swings.push_back({sampler.inputs.at(points[low])[key], sampler.inputs.at(points[low + 1])[key],
                                 values[low], values[low + 1]});
    }
}

void find_choices(const Sampler& sampler, Sensitivity& result) {
    std::vector<std::string>& names = result.strategies = sampler.request.strategies;
    if (names.empty()) names = {sampler.base().scenario.text("control.strategy")};
    if (std::count(names.begin(), names.end(), "none") == 0) names.insert(names.begin(), "none");
    if (names.size() < 2) return;
    std::vector<Arm> arms;
    std::transform(names.begin(), names.end(), std::back_inserter(arms),
                   [&](const std::string& name) { return arm_named(sampler.base(), name); });
    const auto lower = [](const auto& a, const auto& b) {
        return Estimate::of(a).mean < Estimate::of(b).mean;
    };
    for (const Sampler::ByArm& npvs :
         sampler.run(sampler.inputs.one_at_a_time(), arms, &RunResult::Row::npv)) {
        const auto best =
            static_cast<std::size_t>(std::max_element(npvs.begin(), npvs.end(), lower) - npvs.begin());
        const std::size_t usual = result.choices.empty() ? best : result.choices.front().strategy;
        result.choices.push_back(
            {best,
             sampler.request.lumped || Estimate::of(differences(npvs[best], npvs[usual])).excludes_zero()});
    }
}

}  // namespace

Sensitivity analyse_sensitivity(const Scenario& given, const SensitivityRequest& request, Stages& stages) {
    Scenario ranged = request.all_ranges ? given : without_inherited_ranges(given);
    // A name or a seed has no low and high, and what the variant sets is known.
    const std::vector<std::string> known = arm_of_variant(given, request.variant).fixed_keys;
    drop_ranges_if(ranged, [&](const Section& range) {
        const Type type = given.known_key(range.text("key"), range.place("key")).type;
        return type == Type::text || type == Type::boolean || range.text("distribution") == "seed" ||
               std::count(known.begin(), known.end(), range.text("key")) > 0;
    });
    const VariedKeys inputs(ranged, request.varied, known);
    Sampler sampler{given, inputs, request, stages};
    Sensitivity result{request.lumped ? given : anchored(given, *sampler.cache), request, inputs.keys,
                       inputs.source};
    sampler.scenario = chance_only(result.scenario);
    const Arm base = sampler.base();
    for (const std::string& name : request.strategies) arm_named(base, name).scenario.check();
    const auto samples_or = [&](std::size_t usual) {
        return result.samples = request.samples > 0 ? request.samples : usual;
    };
    if (request.method == "sobol") {
        result.indices =
            sobol_indices(sampler, inputs.keys.size(), samples_or(request.lumped ? 1024 : 64), given.seed());
        if (result.indices.empty() && !stages.is_shard())
            throw InputError("--vary",
                             "the result is the same at every point, so there is no variance to share out");
    } else if (request.method == "morris") {
        result.effects = morris_effects(sampler, inputs.keys.size(), samples_or(10), given.seed());
    } else {
        find_swings(sampler, result);
    }
    find_choices(sampler, result);
    return result;
}

}  // namespace baysim
