#include "baysim/sim/studies/calibration/score.hpp"

#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/engine/anchoring.hpp"
#include "baysim/sim/studies/rivals.hpp"
#include "baysim/sim/studies/uncertainty.hpp"
#include "baysim/sim/studies/workload.hpp"

namespace baysim {
namespace {

Field marked_cells(Field cover, const Scenario& scenario) {
    const auto threshold = static_cast<float>(scenario.number("output.invaded_cover"));
    for (float& value : cover) value = std::isnan(value) ? value : static_cast<float>(value >= threshold);
    return cover;
}

struct ScoredRun {
    Skill skill;
    std::vector<std::uint8_t> invaded{};  ///< for each cell of the bay

    void serialize(Archive& archive) { archive(skill, invaded); }
};

struct ScoredRuns {
    std::vector<std::optional<Skill>> skills;
    std::vector<std::uint32_t> invaded;

    bool has(std::uint64_t run) const { return skills[run].has_value(); }
    void add(std::uint64_t run, const ScoredRun& scored) {
        skills.at(run) = scored.skill;
        for (std::size_t i = 0; i < invaded.size(); ++i) invaded[i] += scored.invaded.at(i);
    }
    void merge(const ScoredRuns& other) {
        for (std::size_t run = 0; run < skills.size(); ++run) {
            if (other.has(run)) skills[run] = other.skills[run];
        }
        for (std::size_t i = 0; i < invaded.size(); ++i) invaded[i] += other.invaded[i];
    }
    void serialize(Archive& archive) {
        archive.sized(skills);
        archive.sized(invaded);
    }
};

/// The share of runs in which each cell is invaded. `singles` gets each run's own skill.
Field forecast_by_runs(const Scenario& scenario, const Grid& grid, const Scoring& scoring, const Field& seen,
                       const std::shared_ptr<Cache>& cache, std::vector<Skill>& singles, Stages& stages) {
    const Uncertainty uncertainty(scenario);
    const Scenario long_enough = scenario.with(
        "time.years", std::int64_t{std::max(scenario.integer("time.years"), scoring.observed.year)});
    const Scenario like = scenario.with("time.years", std::int64_t{std::max(1, scoring.observed.year - 1)});
    stages.open();
    size_up(Study{like, {{"", like}}, scoring.runs, Study::Detail::rows, false, cache},
            {stages.share() * static_cast<double>(scoring.runs)});
    const std::vector<Cell>& cells = grid.bay();
    ScoredRuns runs{std::vector<std::optional<Skill>>(scoring.runs),
                    std::vector<std::uint32_t>(cells.size())};
    stages.add_up(runs, scoring.runs, "Forecasting", [&](std::uint64_t run) {
        const Scenario belief = uncertainty.replicate(long_enough, "replicate " + std::to_string(run));
        Simulation simulation(with_variant_on_same_map(belief, scoring.variant, *cache), cache);
        while (simulation.now().year() < scoring.observed.year) simulation.run_year();
        const Field invaded = marked_cells(invader_cover(simulation.system()), scenario);
        ScoredRun scored{Skill::of(cells, invaded, seen, 0.5), std::vector<std::uint8_t>(cells.size())};
        for (std::size_t i = 0; i < cells.size(); ++i) scored.invaded[i] = invaded[cells[i]] > 0 ? 1 : 0;
        return scored;
    });
    for (const std::optional<Skill>& skill : runs.skills) singles.push_back(skill.value_or(Skill{}));
    Field chance = grid.field();
    for (std::size_t i = 0; i < cells.size(); ++i)
        chance[cells[i]] = static_cast<float>(runs.invaded[i]) / static_cast<float>(scoring.runs);
    return chance;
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

Scores score(const Scenario& scenario, const System& start, const Scoring& scoring,
             const std::shared_ptr<Cache>& cache, Stages& stages) {
    const Bay& bay = start.bay();
    const Grid& grid = bay.grid;
    for (const std::string& key : Uncertainty(scenario).keys()) {
        if (key.starts_with("bay."))
            scenario.refuse(key, "this cannot be uncertain in a score, which needs one grid");
    }
    Field seen = marked_cells(scoring.observed.cover, scenario);
    std::vector<Skill> singles;
    const Field chance = scoring.forecast
                             ? *scoring.forecast
                             : forecast_by_runs(scenario, grid, scoring, seen, cache, singles, stages);
    for (const Cell cell : grid.bay()) seen[cell] = std::isnan(chance[cell]) ? NAN : seen[cell];
    const Skill forecast = Skill::of(grid.bay(), chance, seen, scoring.cutoff);
    const Skill unchanged = Skill::of(grid.bay(), marked_cells(invader_cover(start), scenario), seen, 0.5);
    return {singles.empty() ? scenario : anchored(scenario, *cache),
            scoring,
            chance,
            std::move(seen),
            forecast,
            unchanged,
            std::move(singles)};
}

}  // namespace baysim
