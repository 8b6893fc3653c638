#include "baysim/sim/studies/check.hpp"

#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/engine/anchoring.hpp"
#include "baysim/sim/engine/model.hpp"
#include "baysim/sim/scenario/ranges.hpp"
#include "baysim/sim/scenario/reading.hpp"
#include "baysim/sim/studies/runner.hpp"

namespace baysim {
namespace {

/// What counts as nothing in a column. Cells hold single precision, so a stock that is gone leaves a trace.
double rounding_in(const Series& lumped, const std::string& column) {
    const bool is_native = column == "native_stock" || column == "native_catch";
    return std::max(1e-12, is_native ? 1e-4 * lumped["native_stock"].front() : 0);
}

/// Near zero any difference is a large share, so a value below a tenth of its peak is measured against that.
Gap largest_gap(const Tally::ArmTotals& grid, const Series& lumped, const std::string& column) {
    const std::vector<double> expected = lumped[column];
    const double floor =
        std::max(*std::max_element(expected.begin(), expected.end()) / 10, rounding_in(lumped, column));
    Gap worst;
    for (std::size_t year = 0; year < expected.size(); ++year) {
        const Sketch& runs = grid.series.at(year).at(lumped.index(column));
        const double scale = std::max(expected[year], floor);
        const double share = (runs.mean() - expected[year]) / scale;
        if (year > 0 && std::abs(share) <= std::abs(worst.share)) continue;
        const double deviation = (runs.quantile(0.9) - runs.quantile(0.1)) / 2 / scale;
        const bool by_chance =
            std::abs(share) - check_tolerance < 3 * deviation / std::sqrt(static_cast<double>(grid.runs));
        worst = {column, year + 1, share, runs.mean(), expected[year], by_chance};
    }
    return worst;
}

CheckResult::Runs held_against(const Series& lumped, const Scenario& scenario, std::uint64_t count,
                               const std::string& label, Stages& stages) {
    const Study study{scenario, {{label, scenario}}, count, Study::Detail::series};
    study.check();
    const Tally tally = stages.run(study, label);
    for (const auto& [job, row] : tally.rows()) {
        if (!row.failure.empty())
            throw std::runtime_error(
                fmt::format("the run with seed {} failed: {}", study.seed(job), row.failure));
    }
    CheckResult::Runs runs{scenario, tally.arm(0), {}};
    if (stages.is_shard()) return runs;
    for (const std::string& column : scenario.model().checked_columns)
        runs.gaps.push_back(largest_gap(runs.totals, lumped, column));
    return runs;
}

}  // namespace

CheckResult check_against_lumped(const Scenario& scenario, const CheckOptions& options, Stages& stages) {
    const Model& model = scenario.model();
    const Scenario real = chance_only(scenario);
    const Scenario limit = model.mixed(model.without_extras(real));
    Scenario perturbed = limit;
    for (const std::string& change : options.perturbations) apply_change(perturbed, change, "--perturb");
    if (perturbed.integer("time.years") != limit.integer("time.years"))
        perturbed.refuse("time.years", "the grid and the equations must run for the same years");
    const Series lumped = model.trajectory(limit);
    CheckResult result{lumped, held_against(lumped, perturbed, options.runs, "Mixed limit", stages)};
    if (Cache cache; options.real_runs > 0)
        result.real = held_against(lumped, anchored(real, cache), options.real_runs, "As it stands", stages);
    return result;
}

}  // namespace baysim
