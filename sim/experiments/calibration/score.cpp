#include "baysim/sim/experiments/calibration/score.hpp"

#include <cmath>
#include <mutex>

#include <fmt/format.h>

#include "baysim/sim/engine/anchoring.hpp"
#include "baysim/sim/experiments/cautions.hpp"
#include "baysim/sim/experiments/inspection/inspection.hpp"
#include "baysim/sim/experiments/reporting.hpp"
#include "baysim/sim/experiments/uncertainty.hpp"
#include "baysim/sim/output/map_picture.hpp"
#include "baysim/sim/output/progress.hpp"
#include "baysim/sim/output/words.hpp"
#include "baysim/world/parallel.hpp"

namespace baysim {
namespace {

Field marked_cells(Field cover, const Scenario& scenario) {
    const auto threshold = static_cast<float>(scenario.number("output.invaded_cover"));
    for (float& value : cover) value = std::isnan(value) ? value : static_cast<float>(value >= threshold);
    return cover;
}

/// The share of runs in which each cell is invaded. `singles` gets each run's own skill.
Field forecast_by_runs(const Scenario& scenario, const Grid& grid, const Scoring& scoring, const Field& seen,
                       const std::shared_ptr<Cache>& cache, std::vector<Skill>& singles) {
    const Uncertainty uncertainty(scenario);
    const Scenario long_enough = scenario.with(
        "time.years", std::int64_t{std::max(scenario.integer("time.years"), scoring.observed.year)});
    Field chance = grid.field();
    singles.resize(scoring.runs);
    std::mutex mutex;
    Progress progress("Forecasting", scoring.runs);
    parallel_for(scoring.runs, [&](std::size_t run) {
        on_this_thread([&] {
            Simulation simulation(uncertainty.replicate(long_enough, "replicate " + std::to_string(run)),
                                  cache);
            while (simulation.now().year() < scoring.observed.year) simulation.run_year();
            const Field invaded = marked_cells(invader_cover(simulation.system()), scenario);
            singles[run] = Skill::of(grid.bay(), invaded, seen, 0.5);
            const std::scoped_lock lock(mutex);
            for (const Cell cell : grid.bay())
                chance[cell] += invaded[cell];  // whole numbers add alike in any order
        });
        progress.advance();
    });
    for (float& count : chance) count /= static_cast<float>(scoring.runs);
    return chance;
}

Table table_of_scores(const Skill& forecast, const Skill& unchanged, const std::vector<Skill>& singles,
                      Json& summary) {
    struct Measure {
        const char* name;
        const char* label;
        double best;
        std::function<double(const Skill&)> of;
    };
    Table table{"scores",
                "Scores",
                {{"score"},
                 {"label", "Score"},
                 {"forecast", "Forecast", "", 3},
                 {"nothing_changes", "Nothing changes", "", 3},
                 {"single_runs", singles.empty() ? "" : "Mean of single runs", "", 3},
                 {"best", "Perfect"}}};
    for (const Measure& measure :
         std::vector<Measure>{{"precision", "Precision", 1, &Skill::precision},
                              {"recall", "Recall", 1, &Skill::recall},
                              {"mcc", "Matthews correlation (MCC)", 1, &Skill::mcc},
                              {"brier", "Brier score", 0, &Skill::brier},
                              {"quantity_disagreement", "Quantity disagreement", 0, &Skill::quantity},
                              {"allocation_disagreement", "Allocation disagreement", 0, &Skill::allocation},
                              {"hits", "Hits (cells)", NAN, &Skill::hits},
                              {"misses", "Misses (cells)", 0, &Skill::misses},
                              {"false_alarms", "False alarms (cells)", 0, &Skill::false_alarms}}) {
        double sum = 0;
        double judged = 0;
        for (const Skill& single : singles) {
            sum += std::isnan(measure.of(single)) ? 0 : measure.of(single);
            judged += std::isnan(measure.of(single)) ? 0 : 1;
        }
        table.rows.push_back({measure.name, measure.label, measure.of(forecast), measure.of(unchanged),
                              sum / judged, measure.best});
        summary["forecast"][measure.name] = measure.of(forecast);
        summary["nothing_changes"][measure.name] = measure.of(unchanged);
        if (!singles.empty()) summary["single_runs"][measure.name] = sum / judged;
    }
    return table;
}

/// The chances, with a dot on each cell where the forecast was wrong.
Picture picture_of_errors(const Bay& bay, const MapLayer& chances, const Field& seen, double cutoff,
                          const std::string& title) {
    MapPicture picture(bay, {chances}, title);
    for (const Cell cell : bay.grid.bay()) {
        if (std::isnan(seen[cell]) || (chances.values[cell] >= cutoff) == (seen[cell] > 0)) continue;
        const Point at = picture.pixel(cell);
        picture.image().disc(at.x, at.y, 1.8, seen[cell] > 0 ? Colour::of(0x000000) : Colour::of(0x0072b2));
    }
    return {"errors", "Black dots are misses, and blue dots false alarms.", picture.image().png()};
}

}  // namespace

Skill Skill::of(const std::vector<Cell>& cells, const Field& chance, const Field& seen, double cutoff) {
    Skill skill;
    for (const Cell cell : cells) {
        if (std::isnan(seen[cell]) || std::isnan(chance[cell])) continue;
        const bool says = chance[cell] >= static_cast<float>(cutoff);
        ++(seen[cell] > 0 ? (says ? skill.hits : skill.misses)
                          : (says ? skill.false_alarms : skill.rejections));
        skill.brier += std::pow(static_cast<double>(chance[cell]) - seen[cell], 2);
    }
    skill.brier /= skill.cells();
    return skill;
}

double Skill::mcc() const {
    const double margins =
        (hits + false_alarms) * (hits + misses) * (rejections + false_alarms) * (rejections + misses);
    return margins > 0 ? (hits * rejections - false_alarms * misses) / std::sqrt(margins) : 0;
}

Findings score(const Scenario& scenario, const System& start, const Scoring& scoring,
               const std::shared_ptr<Cache>& cache) {
    const Bay& bay = start.bay();
    const Grid& grid = bay.grid;
    for (const std::string& key : Uncertainty(scenario).keys()) {
        if (key.starts_with("bay."))
            scenario.refuse(key, "this cannot be uncertain in a score, which needs one grid");
    }
    Field seen = marked_cells(scoring.observed.cover, scenario);
    std::vector<Skill> singles;
    const Field chance = scoring.forecast ? *scoring.forecast
                                          : forecast_by_runs(scenario, grid, scoring, seen, cache, singles);
    for (const Cell cell : grid.bay()) seen[cell] = std::isnan(chance[cell]) ? NAN : seen[cell];
    const Skill forecast = Skill::of(grid.bay(), chance, seen, scoring.cutoff);
    const Skill unchanged = Skill::of(grid.bay(), marked_cells(invader_cover(start), scenario), seen, 0.5);
    const int first_year = scenario.integer("time.first_year");
    const int year = first_year + scoring.observed.year - 1;
    const std::string when = first_year < 1000 ? fmt::format("year {}", year) : std::to_string(year);

    Findings findings = open_findings(scenario, "the forecast for " + when + " against what was seen");
    const double gain = 1 - forecast.brier / unchanged.brier;
    findings.summary.update({{"year", year},
                             {"runs", singles.size()},
                             {"cells", std::llround(forecast.cells())},
                             {"brier_skill", gain}});
    const bool wins = forecast.brier < unchanged.brier || forecast.mcc() > unchanged.mcc();
    const bool loses = forecast.brier > unchanged.brier || forecast.mcc() < unchanged.mcc();
    findings.answer(fmt::format(
        "The forecast is {} \"nothing changes\": its Brier score is {} against {}, and its MCC {:.3f} "
        "against {:.3f}.",
        wins && loses ? "partly better and partly worse than"
        : wins        ? "better than"
        : loses       ? "worse than"
                      : "no different from",
        readable(forecast.brier, 3), readable(unchanged.brier, 3), forecast.mcc(), unchanged.mcc()));
    findings.add(table_of_scores(forecast, unchanged, singles, findings.summary));
    findings.say(fmt::format(
        "{} cells were observed, and {} of them were invaded. {} The forecast says yes where its chance{} is "
        "{} or more. \"Nothing changes\" is the starting map.",
        readable(forecast.cells()), readable(forecast.hits + forecast.misses), marking_rule(scenario, start),
        singles.empty() ? "" : fmt::format(", over {} runs,", singles.size()), percent(scoring.cutoff, 0)));
    if (forecast.hits + forecast.misses == 0)
        findings.warn(
            "No observed cell counts as invaded, so the scores say little. Lower output.invaded_cover, or "
            "check --unit.");
    const MapLayer chances({"forecast", "Chance of being invaded", "share"}, chance);
    add_map(findings, bay, chances, "forecast", "The forecast for " + when,
            "The chance that each cell is invaded.");
    findings.add(picture_of_errors(bay, chances, seen, scoring.cutoff, "Where the forecast was wrong"));
    if (!singles.empty()) say_anchoring(findings, anchored(scenario, *cache), Uncertainty(scenario).keys());
    add_remarks(findings, scoring.remarks);
    return findings;
}

}  // namespace baysim
