#include "baysim/sim/experiments/check.hpp"

#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/engine/anchoring.hpp"
#include "baysim/sim/engine/simulation.hpp"
#include "baysim/sim/experiments/cautions.hpp"
#include "baysim/sim/experiments/reporting.hpp"
#include "baysim/sim/experiments/runner.hpp"
#include "baysim/sim/models/model.hpp"
#include "baysim/sim/output/words.hpp"
#include "baysim/sim/scenario/load.hpp"

namespace baysim {
namespace {

Tally::ArmTotals replicate(const Scenario& scenario, std::uint64_t runs, const std::string& label) {
    const Study study{scenario, {{label, scenario}}, runs, Study::Detail::series};
    const Tally tally = run_study(study, label);
    for (const auto& [job, row] : tally.rows()) {
        if (!row.failure.empty())
            throw std::runtime_error(
                fmt::format("the run with seed {} failed: {}", study.seed(job), row.failure));
    }
    return tally.arm(0);
}

/// What counts as nothing in a column. Cells hold single precision, so a stock that is gone leaves a trace.
double rounding_in(const Series& lumped, const std::string& column) {
    const bool is_native = column == "native_stock" || column == "native_catch";
    return std::max(1e-12, is_native ? 1e-4 * lumped["native_stock"].front() : 0);
}

/// Whether the scatter between runs is enough to have made the errors that failed.
bool is_within_chance(const Table& errors, const Tally::ArmTotals& grid, const Series& lumped) {
    return std::all_of(errors.rows.begin(), errors.rows.end(), [&](const std::vector<Entry>& row) {
        const double error = std::abs(std::get<double>(row[2]));
        if (error <= check_tolerance) return true;
        const Sketch& runs = grid.series.at(static_cast<std::size_t>(std::get<double>(row[3])) - 1)
                                 .at(lumped.index(std::get<std::string>(row[0])));
        const double deviation = (runs.quantile(0.9) - runs.quantile(0.1)) / 2;
        const double beyond_limit =
            std::abs(std::get<double>(row[4]) - std::get<double>(row[5])) * (1 - check_tolerance / error);
        return beyond_limit < 3 * deviation / std::sqrt(static_cast<double>(grid.runs));
    });
}

std::string cause_of_failure(const Scenario& scenario, const Table& errors, const Tally::ArmTotals& grid,
                             const Series& lumped) {
    if (!too_coarse(scenario, Simulation(scenario).system()).empty())
        return " The tick or the cell is too coarse, as the warning says.";
    if (grid.runs == 1) return " One run cannot tell whether that is chance; use more --runs.";
    return is_within_chance(errors, grid, lumped)
               ? " The runs scatter enough for chance alone to do this, and more --runs will shrink it."
               : " The runs agree too well for that to be chance, so more of them will not help.";
}

/// For each column, the year in which the grid's mean is furthest from the lumped value. A value that has
/// fallen below a tenth of its peak is measured against that tenth, since near zero any difference is a large
/// share.
Table largest_errors(const Model& model, const Tally::ArmTotals& grid, const Series& lumped) {
    Table table{"",
                "",
                {{"variable"},
                 {"label", "Quantity"},
                 {"error", "Largest error", "%", 3, 100},
                 {"year", "In year"},
                 {"grid", "Grid"},
                 {"lumped", "Lumped"}}};
    for (const std::string& column : model.checked_columns) {
        const std::vector<double> expected = lumped[column];
        const std::vector<double> found = mean_curve(grid, lumped.index(column), "", 0).y;
        const double floor =
            std::max(*std::max_element(expected.begin(), expected.end()) / 10, rounding_in(lumped, column));
        const auto error = [&](std::size_t year) {
            return (found[year] - expected[year]) / std::max(expected[year], floor);
        };
        std::size_t worst = 0;
        for (std::size_t year = 0; year < expected.size(); ++year)
            worst = std::abs(error(year)) > std::abs(error(worst)) ? year : worst;
        table.rows.push_back({column, lumped.axis_label(column), error(worst), static_cast<double>(worst + 1),
                              found[worst], expected[worst]});
    }
    return table;
}

}  // namespace

Findings check_against_lumped(const Scenario& scenario, const CheckOptions& options) {
    const Model& model = scenario.model();

    Scenario real = scenario;
    real.clear("uncertain");
    real.unset("posterior");
    const Scenario limit = model.mixed(model.without_extras ? model.without_extras(real) : real);
    Scenario perturbed = limit;
    for (const std::string& change : options.perturbations) apply_change(perturbed, change, "--perturb");
    if (perturbed.integer("time.years") != limit.integer("time.years"))
        perturbed.refuse("time.years", "the grid and the equations must run for the same years");

    const Series lumped = model.trajectory(limit);
    const Tally::ArmTotals mixed = replicate(perturbed, options.runs, "Mixed limit");
    Table errors = largest_errors(model, mixed, lumped);
    errors.name = "errors";
    errors.title =
        fmt::format("The mixed limit against the lumped equations (mean of {} runs)", options.runs);
    errors.columns.push_back({"verdict", "Verdict"});
    double largest = 0;
    for (std::vector<Entry>& row : errors.rows) {
        const double error = std::abs(std::get<double>(row[2]));
        largest = std::max(largest, error);
        row.emplace_back(error <= check_tolerance ? "pass" : "FAIL");
    }

    Findings findings = open_findings(scenario, "the grid against the lumped equations");
    findings.failed = largest > check_tolerance;
    findings.summary.update({{"passed", !findings.failed},
                             {"tolerance", check_tolerance},
                             {"runs", options.runs},
                             {"largest_error", largest},
                             {"mixed", to_json(errors)}});
    findings.answer(
        fmt::format("{}: under the lumped assumptions, with the agents acting, the grid's largest error in "
                    "{} years is {}; the limit is {}.{}",
                    findings.failed ? "Failed" : "Passed", lumped.years(), percent(largest, 2),
                    percent(check_tolerance, 0),
                    findings.failed ? cause_of_failure(perturbed, errors, mixed, lumped) : ""));
    if (findings.failed) add_cautions(findings, perturbed, Simulation(perturbed).system());
    findings.add(with_calendar(errors, scenario));

    std::optional<Tally::ArmTotals> actual;
    if (options.real_runs > 0) {
        Cache cache;
        real = anchored(real, cache);
        actual = replicate(real, options.real_runs, "As it stands");
        Table gaps = largest_errors(model, *actual, lumped);
        gaps.name = "gaps";
        gaps.title = fmt::format(
            "What space changes, not judged: the scenario as it stands (mean of {} runs)", options.real_runs);
        gaps.columns[2].label = "Largest gap";
        findings.summary["real"] = to_json(gaps);
        findings.add(with_calendar(gaps, scenario));
        say_anchoring(findings, real);
    }
    for (const std::string& column : model.checked_columns) {
        Chart chart = chart_of(lumped, column);
        chart.curves.push_back(mean_curve(mixed, lumped.index(column), "Mixed limit", 0));
        if (actual) chart.curves.push_back(mean_curve(*actual, lumped.index(column), "As it stands", 1));
        chart.curves.push_back(lumped_curve(lumped, column));
        findings.add(chart);
    }
    return findings;
}

}  // namespace baysim
