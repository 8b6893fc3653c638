#include "baysim/sim/studies/calibration/calibrate.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/engine/anchoring.hpp"
#include "baysim/sim/scenario/ranges.hpp"
#include "baysim/sim/studies/bounds.hpp"
#include "baysim/sim/studies/calibration/abc.hpp"
#include "baysim/sim/studies/rivals.hpp"
#include "baysim/sim/studies/uncertainty.hpp"
#include "baysim/sim/studies/workload.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/random.hpp"

namespace baysim {
namespace {

void copy_prior(const Scenario& scenario, const std::string& key, Scenario& fitted) {
    numeric_key(scenario, key, "--fit");
    for (const Section& entry : scenario.entries("uncertain")) {
        if (entry.text("key") != key) continue;
        const std::string prefix = fitted.append("uncertain", "--fit");
        for (const char* field :
             {"key", "distribution", "min", "max", "mode", "mean", "sd", "choices", "weights"}) {
            if (const Setting* given = entry.find(field))
                fitted.set(prefix + field, given->value, given->place);
        }
        return;
    }
    throw InputError("--fit " + key,
                     "give KEY=LOW:HIGH, KEY=LOW:HIGH:log, or a key that is in [[uncertain]]");
}

void add_prior(const std::string& text, Scenario& fitted) {
    const bool logarithmic = text.ends_with(":log");
    const Bounds bounds =
        read_bounds(fitted, {logarithmic ? text.substr(0, text.rfind(':')) : text}, "--fit")[0];
    const std::string place = "--fit " + text;
    const std::string prefix = fitted.append("uncertain", place);
    fitted.set(prefix + "key", bounds.key, place);
    fitted.set(prefix + "min", bounds.low, place);
    fitted.set(prefix + "max", bounds.high, place);
    fitted.set(prefix + "distribution", logarithmic ? "log-uniform" : "uniform", place);
}

/// A scenario whose [[uncertain]] entries are the keys to fit.
Scenario with_priors(const Scenario& scenario, const std::vector<std::string>& priors) {
    Scenario fitted = without_inherited_ranges(scenario);
    fitted.unset("posterior");
    if (!priors.empty()) fitted.clear("uncertain");
    for (const std::string& prior : priors) {
        if (prior.find('=') == std::string::npos) {
            copy_prior(scenario, prior, fitted);
        } else {
            add_prior(prior, fitted);
        }
    }
    if (fitted.entries("uncertain").empty())
        throw InputError(
            "there is nothing to fit; give --fit KEY=LOW:HIGH, such as --fit invader.growth=0.01:1:log");
    if (fitted.entries("uncertain").size() > 12)
        throw InputError("--fit", "at most 12 keys can be fitted at once");
    for (const Section& entry : fitted.entries("uncertain")) {
        numeric_key(fitted, entry.text("key"), entry.place("key"));
        if (entry.text("key").starts_with("bay."))
            entry.refuse("key", "the bay cannot be fitted, as the observations are on its grid");
    }
    return fitted;
}

/// Like a logarithm, but straight near zero.
double compared(const Statistic& statistic, double value) { return std::asinh(value / statistic.small); }

/// Its runs are like those of an ensemble over the priors that ends with the last observation.
void size_up_calibration(const Scenario& scenario, const Calibration& calibration,
                         const std::shared_ptr<Cache>& cache) {
    constexpr double for_a_statistic = 4 * sizeof(double);  // as it is kept, logged and saved
    std::int64_t years = 1;
    for (const Statistic& statistic : calibration.statistics)
        years = std::max<std::int64_t>(years, statistic.year);
    const Scenario like = with_priors(scenario, calibration.priors).with("time.years", years);
    const auto runs = static_cast<double>(calibration.runs);
    size_up(
        Study{like, {{"", like}}, calibration.runs, Study::Detail::rows, false, cache},
        {.runs = runs, .bytes = runs * static_cast<double>(calibration.statistics.size()) * for_a_statistic});
}

Scenario at_medians(Scenario scenario, const Posterior& posterior, Cache& cache) {
    scenario.unset("posterior");
    for (std::size_t k = 0; k < posterior.keys.size(); ++k) {
        const std::string& key = posterior.keys[k];
        const double median = posterior.quantile_of_key(k, 0.5);
        const bool is_whole = scenario.key(key)->type == Type::integer;
        scenario =
            with_belief(std::move(scenario), {key}, {is_whole ? std::round(median) : median}, "calibrate");
    }
    return anchored(std::move(scenario), cache);
}

}  // namespace

Calibrated calibrate(const Scenario& scenario, const Calibration& calibration,
                     const std::shared_ptr<Cache>& cache, Stages& stages) {
    const std::vector<Statistic>& statistics = calibration.statistics;
    const Uncertainty prior(with_priors(scenario, calibration.priors));
    const Uncertainty others(without_inherited_ranges(scenario));
    with_variant_on_same_map(scenario, arm_of_variant(scenario, calibration.variant, prior.keys()).name,
                             *cache)
        .check();
    Posterior posterior{prior.keys(), {}};
    std::vector<double> observed(statistics.size());
    std::transform(statistics.begin(), statistics.end(), observed.begin(),
                   [](const Statistic& s) { return compared(s, s.observed); });

    stages.open();
    size_up_calibration(scenario, calibration, cache);
    const auto run = [&](const std::vector<double>& point, std::uint64_t number) {
        std::vector<double> tried;
        for (std::size_t k = 0; k < point.size(); ++k) tried.push_back(prior.quantile(k, point[k]));
        Scenario replicate =
            with_belief(others.replicate(scenario, "calibration run " + std::to_string(number)),
                        posterior.keys, tried, "--fit");
        replicate.check();
        std::vector<double> values =
            simulate(with_variant_on_same_map(replicate, calibration.variant, *cache), cache, statistics);
        Stream noise(scenario.seed(), "observation error", number);
        for (std::size_t s = 0; s < values.size(); ++s) {
            values[s] = compared(statistics[s], values[s] * std::exp(calibration.error * noise.normal()));
            if (!std::isfinite(values[s])) throw std::runtime_error("a total is not a finite number");
        }
        return values;
    };
    std::map<std::uint64_t, std::string> failures;
    posterior.trials =
        abc::posterior({posterior.keys.size(), calibration.runs, calibration.keep, scenario.seed()}, observed,
                       run, stages, &failures);
    if (posterior.trials.empty()) throw InputError("every run failed: " + failures.begin()->second);
    posterior.values.resize(posterior.keys.size());
    double squares = 0;
    for (const abc::Trial& trial : posterior.trials) {
        posterior.weights.push_back(trial.weight);
        squares += trial.weight * trial.weight;
        for (std::size_t k = 0; k < trial.point.size(); ++k)
            posterior.values[k].push_back(prior.quantile(k, trial.point[k]));
    }

    return {at_medians(scenario, posterior, *cache),
            calibration,
            prior,
            std::move(posterior),
            1 / squares,
            std::move(failures)};
}

}  // namespace baysim
