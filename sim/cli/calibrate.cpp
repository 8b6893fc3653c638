
#include "baysim/sim/cli/map_options.hpp"
#include "baysim/sim/cli/staged_work.hpp"
#include "baysim/sim/report/reports.hpp"
#include "baysim/sim/scenario/dates.hpp"
#include "baysim/sim/scenario/limits.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/parallel.hpp"

namespace baysim {
namespace {

Findings calibrate_scenario(const Arguments& arguments) {
    const Scenario scenario = arguments.scenario();
    Calibration calibration{arguments.all("fit"), {}};
    const int runs = arguments.integer("runs", {2, 1e6});
    calibration.runs = static_cast<std::size_t>(runs);
    calibration.keep = static_cast<std::size_t>(
        arguments.has("keep") ? arguments.integer("keep", {2, std::min(5000.0, 1.0 * runs)})
                              : std::clamp(static_cast<int>(2 * std::sqrt(runs)), 2, runs));
    calibration.error = arguments.number("error", {0, 3});
    calibration.variant = variant_of(arguments);
    refuse_oversized(scenario, thread_count());
    const auto cache = std::make_shared<Cache>();
    const Simulation start = opening_of(scenario, cache);
    calibration.statistics = statistics_of(
        observed_maps(arguments, scenario, start.system(), calibration.remarks), start.system());
    for (const std::string& file : arguments.all("series")) {
        const MapFile table = described({file}, arguments);
        for (Statistic& statistic : statistics_of(table.read_table(), start, calibration.remarks)) {
            if (!arguments.has("until") ||
                calendar_year(statistic.year, scenario) <=
                    calendar_year_of_observation(arguments.integer("until", {1, 20'000}), scenario))
                calibration.statistics.push_back(std::move(statistic));
        }
    }
    if (calibration.statistics.empty())
        throw InputError(
            "there is nothing to fit to; give --observed or --series, with years from time.first_year up to "
            "any --until");
    return in_stages("calibrate", arguments, scenario, [&](Stages& stages) {
        const auto result = calibrate(scenario, calibration, cache, stages);
        return stages.reports() ? findings_of(result) : Findings{};
    });
}

}  // namespace

Command calibrate_command() {
    return {"calibrate",
            "SCENARIO",
            "Fit keys to observed maps, zone totals or catches",
            "It uses approximate Bayesian computation. --out writes posterior.csv, and a scenario.toml whose "
            "replicates draw from it.",
            "baysim calibrate my-bay --fit invader.growth=0.01:1:log --observed survey.csv --out calibrated",
            with_resume_options(with_observed_options(
                {{"series", "TABLE",
                  "A table with the columns year, perhaps zone, and catch or any others of "
                  "series.csv. May be repeated.",
                  "", true},
                 {"fit", "KEY=LOW:HIGH",
                  "A key to fit, with a uniform prior; add :log for a log-uniform one. A "
                  "bare KEY takes its prior from "
                  "[[uncertain]], as all there do by default. May be repeated.",
                  "", true},
                 {"until", "YEAR", "Hold back the observations after this year."},
                 {"runs", "N", "Runs in all.", "400"},
                 {"keep", "N", "Runs to keep; by default twice the square root of --runs."},
                 {"error", "SHARE", "Relative error of each observed total.", "0.05"},
                 variant_option})),
            calibrate_scenario,
            true};
}

}  // namespace baysim
