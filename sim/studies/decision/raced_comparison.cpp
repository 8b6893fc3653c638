#include "baysim/sim/studies/decision/raced_comparison.hpp"

#include <fmt/format.h>

#include "baysim/sim/engine/anchoring.hpp"
#include "baysim/sim/engine/simulation.hpp"
#include "baysim/sim/studies/decision/decision.hpp"
#include "baysim/sim/studies/wider_cells.hpp"
#include "baysim/sim/studies/workload.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

/// Cells, ticks and trips that are up to four times as long; nothing for a bay that is small already.
std::optional<Scenario> roughened(const Scenario& belief, const std::shared_ptr<Cache>& cache) {
    constexpr double fewest_cells = 1000;
    constexpr int fewest_ticks = 12;
    const Simulation opening(belief, cache);
    const Grid& grid = opening.system().bay().grid;
    const double times =
        std::min(4.0, std::floor(std::sqrt(static_cast<double>(grid.bay().size()) / fewest_cells)));
    if (times < 2) return std::nullopt;
    Scenario rough = has_own_anchors(belief) ? without_anchors(belief) : belief;
    const int ticks = belief.integer("time.ticks_per_year");
    rough.set("time.ticks_per_year", std::int64_t{std::max(std::min(ticks, fewest_ticks), ticks / 4)});
    // Fewer trips would land less under a cap on each.
    if (belief.holds("fleet.trip_minutes") && !belief.holds("harvest.daily_cap"))
        rough.set("fleet.trip_minutes", std::min(1440.0, 4 * belief.number("fleet.trip_minutes")));
    return on_wider_cells(rough, times * grid.cell_m(), cache);
}

/// The runs of one level of a race.
class Heat {
public:
    Heat(Study study, std::string label)
        : study_(std::move(study)), label_(std::move(label)), rows_(study_.arms.size()) {
        study_.detail = Study::Detail::rows;
    }

    void extend(const std::vector<std::size_t>& arms, std::size_t runs, Stages& stages) {
        std::vector<std::uint64_t> jobs;
        for (std::size_t run = 0; run < runs; ++run) {
            for (const std::size_t arm : arms) {
                if (run >= rows_[arm].size()) jobs.push_back(study_.job(run, arm));
            }
        }
        const std::string label = fmt::format("{} {} of {} choices", runs, label_, arms.size());
        const auto row_of = [&](std::uint64_t number) { return study_.run(jobs[number]).row; };
        for (RunResult::Row& row : stages.each(jobs.size(), label, row_of))
            rows_[study_.arm_of(row.job)].push_back(std::move(row));
    }

    /// By arm and replicate.
    const std::vector<std::vector<RunResult::Row>>& rows() const { return rows_; }

private:
    Study study_;
    std::string label_;
    std::vector<std::vector<RunResult::Row>> rows_;
};

/// Nothing if an arm cannot run on the rough belief.
std::optional<Study> rough_study(const std::optional<Scenario>& rough, const Request& request,
                                 const std::shared_ptr<Cache>& cache) {
    try {
        return rough ? std::optional(plan_study(*rough, request, cache)) : std::nullopt;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

}  // namespace

RacedComparison race_comparison(const Scenario& given, const Request& request, Stages& stages) {
    const auto cache = std::make_shared<Cache>();
    const Scenario scenario = anchored(given, *cache);
    auto study = std::make_unique<Study>(plan_study(scenario, request, cache));
    study->check_draws();
    const Aim aim = aim_of(*study);
    if (aim.is_chance() || aim.kind == Aim::Kind::worst_tenth)
        throw InputError("--race",
                         fmt::format("a race goes by a mean, and the objective is {}; leave out --race, "
                                     "or give --objective npv",
                                     aim.text));
    // Every choice runs in the first rounds.
    const auto first_runs =
        static_cast<double>(std::min<std::uint64_t>(request.runs, 9) * study->arms.size());
    size_up(*study, {.runs = first_runs, .rows = static_cast<double>(study->jobs())});

    std::vector<Heat> heats{{*study, "runs"}};
    std::optional<Scenario> rough = roughened(scenario, cache);
    if (std::optional<Study> twins = rough_study(rough, request, cache)) {
        heats.emplace_back(*twins, "rough twins");
        twins->scenario.set("seed", static_cast<std::int64_t>(derived_seed(scenario, "rough worlds")));
        heats.emplace_back(*twins, "rough runs");
    } else {
        rough.reset();
    }
    const auto run = [&](Race::Level level, const std::vector<std::size_t>& arms, std::size_t runs,
                         Race::Scores& scores) {
        Heat& heat = heats[static_cast<std::size_t>(level)];
        heat.extend(arms, runs, stages);
        for (const std::size_t arm : arms) {
            scores[arm].clear();
            for (const RunResult::Row& row : heat.rows()[arm])
                scores[arm].push_back(row.failure.empty() ? aim.score(row) : NAN);
        }
    };
    Race race(study->arms.size(), request.runs, rough.has_value(), run, contenders_of(*study));
    RacedComparison raced{std::move(study), request, aim, std::move(race), std::move(rough)};
    for (const std::vector<RunResult::Row>& rows : heats[0].rows()) {
        for (const RunResult::Row& row : rows) raced.tally.add({row});
    }
    return raced;
}

}  // namespace baysim
