
#include "baysim/sim/cli/map_options.hpp"
#include "baysim/sim/cli/staged_work.hpp"
#include "baysim/sim/input/map_reading.hpp"
#include "baysim/sim/report/reports.hpp"
#include "baysim/sim/scenario/limits.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/parallel.hpp"

namespace baysim {
namespace {

Findings score_scenario(const Arguments& arguments) {
    const Scenario scenario = arguments.scenario();
    Scoring scoring{{},
                    static_cast<std::size_t>(arguments.integer("runs", {1, 1e6})),
                    arguments.number("cutoff", {0, 1, true})};
    arguments.text("observed");  // refuses its absence before any map is read
    scoring.variant = variant_of(arguments);
    if (arguments.has("variant") && arguments.has("forecast"))
        throw InputError("--variant", "with --forecast no runs are made, so a variant would change nothing");
    refuse_oversized(scenario, thread_count());
    const auto cache = std::make_shared<Cache>();
    const Simulation start = opening_of(scenario, cache);
    const std::vector<ObservedMap> maps = observed_maps(arguments, scenario, start.system(), scoring.remarks);
    if (maps.empty()) throw InputError("--until", "no observed map is that early");
    scoring.observed = maps.back();
    if (arguments.has("forecast")) {
        MapReading chances = read_map({arguments.text("forecast")}, start.system().bay().grid,
                                      {.low = 0, .high = 1, .observed = true});
        scoring.remarks.add(chances.remarks);
        scoring.forecast = std::move(chances.values);
    }
    return in_stages("score", arguments, scenario, [&](Stages& stages) {
        const auto result = score(scenario, start.system(), scoring, cache, stages);
        return stages.reports() ? findings_of(result, start.system()) : Findings{};
    });
}

}  // namespace

Command score_command() {
    return {"score",
            "SCENARIO",
            "Hold a forecast against an observed map",
            "It scores the latest of the observed maps, beside the forecast that nothing changes. A cell is "
            "invaded if its cover reaches output.invaded_cover.",
            "baysim score my-bay --observed 2024=survey.csv --out scores",
            with_shard_options(with_observed_options(
                {{"until", "YEAR", "Leave out the maps after this year."},
                 {"runs", "N", "Replicates in the forecast.", "50"},
                 {"cutoff", "CHANCE", "The chance at which the forecast says that a cell is invaded.", "0.5"},
                 {"forecast", "FILE", "Score this map of chances, from 0 to 1, and make no runs."},
                 variant_option})),
            score_scenario,
            true};
}

}  // namespace baysim
