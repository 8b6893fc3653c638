#include "baysim/sim/studies/sensitivity/sampler.hpp"

#include <fmt/format.h>

#include "baysim/sim/studies/designs.hpp"
#include "baysim/sim/studies/workload.hpp"
#include "baysim/world/error.hpp"

namespace baysim {

VariedKeys::VariedKeys(const Scenario& scenario, const std::vector<std::string>& varied,
                       const std::vector<std::string>& known)
    : bounds_(read_bounds(scenario, varied, "--vary")), laws_(scenario) {
    if (bounds_.empty()) keys = laws_.keys();
    if (bounds_.empty() && keys.empty()) {
        for (const std::string& key : keys_with(scenario, trait::main_rate)) {
            const double value = scenario.number_or(key, 0);
            if (value > 0 && std::count(known.begin(), known.end(), key) == 0)
                bounds_.push_back({key, 0.8 * value, std::min(1.2 * value, scenario.key(key)->range.high)});
        }
    }
    for (const Bounds& bounds : bounds_) keys.push_back(bounds.key);
    source = !varied.empty() ? "Each key is spread evenly over its range."
             : bounds_.empty()
                 ? "The keys follow the scenario's [[uncertain]] distributions; low and high are their 5% "
                   "and 95% points. Each varies by itself, and names and seeds are held."
                 : "No ranges were given, so the main rates are assumed to vary by 20% either way.";
}

std::vector<double> VariedKeys::at(std::vector<double> shares) const {
    for (std::size_t i = 0; i < shares.size(); ++i)
        shares[i] = bounds_.empty() ? laws_.quantile(i, shares[i]) : bounds_[i].at(shares[i]);
    return shares;
}

std::vector<std::vector<double>> VariedKeys::one_at_a_time() const {
    const double tail = bounds_.empty() ? 0.05 : 0;
    std::vector<std::vector<double>> points(1 + 2 * keys.size(), std::vector<double>(keys.size(), 0.5));
    for (std::size_t i = 0; i < keys.size(); ++i) {
        points[1 + 2 * i][i] = tail;
        points[2 + 2 * i][i] = 1 - tail;
    }
    return points;
}

Arm Sampler::base() const { return arm_of_variant(scenario, request.variant, inputs.keys); }

std::vector<Sampler::ByArm> Sampler::run(const std::vector<std::vector<double>>& points,
                                         const std::vector<Arm>& arms, double RunResult::Row::*field) const {
    const auto study_of = [&](std::size_t first, std::size_t count) {
        Study study{scenario, {}, request.runs, Study::Detail::rows, request.lumped, cache};
        for (std::size_t pair = first; pair < first + count; ++pair) {
            study.arms.push_back(
                with_values(arms[pair % arms.size()], inputs.keys, inputs.at(points[pair / arms.size()])));
            study.arms.back().believed_keys = inputs.keys;
        }
        return study;
    };
    const std::size_t pairs = points.size() * arms.size();  // of a point and an arm
    const auto jobs = static_cast<double>(pairs * request.runs);
    constexpr double for_a_value = 100;  // bytes, as it is kept, logged and saved
    stages.open();
    size_up(study_of(0, std::min(pairs, Cache::kept * arms.size())),
            {.runs = stages.share() * jobs, .bytes = jobs * for_a_value});

    const std::vector<double> values = stages.each(pairs * request.runs, "Sampling", [&](std::uint64_t job) {
        const std::size_t pair = job / request.runs;
        const RunResult::Row row = study_of(pair, 1).run(job % request.runs).row;
        if (row.failure.empty()) return row.*field;
        throw InputError("--vary",
                         fmt::format("the run at {} = {} cannot be made: {}", fmt::join(inputs.keys, ", "),
                                     fmt::join(inputs.at(points[pair / arms.size()]), ", "), row.failure));
    });
    std::vector<ByArm> found(points.size(), ByArm(arms.size()));
    for (std::size_t job = 0; job < values.size(); ++job) {
        const std::size_t pair = job / request.runs;
        found[pair / arms.size()][pair % arms.size()].push_back(values[job]);
    }
    return found;
}

std::vector<double> Sampler::operator()(const std::vector<std::vector<double>>& points) const {
    using Row = RunResult::Row;
    std::vector<Arm> arms{base()};
    if (request.output == "gain") arms.push_back(arm_named(arms.front(), "none"));
    const auto field = request.output == "invaded-share"  ? &Row::final_invaded_share
                       : request.output == "native-stock" ? &Row::final_native_stock
                                                          : &Row::npv;
    std::vector<double> means;
    for (const ByArm& by_arm : run(points, arms, field))
        means.push_back(Estimate::of(arms.size() == 1 ? by_arm[0] : differences(by_arm[0], by_arm[1])).mean);
    return means;
}

}  // namespace baysim
