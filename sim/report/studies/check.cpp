#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/report/cautions.hpp"
#include "baysim/sim/report/reporting.hpp"
#include "baysim/sim/report/reports.hpp"

namespace baysim {
namespace {

Table table_of(const CheckResult::Runs& runs, const Series& lumped, const char* name, const char* title,
               const char* measure) {
    Table table{
        name,
        fmt::format("{} ({})", title,
                    runs.totals.runs == 1 ? "one run" : fmt::format("mean of {} runs", runs.totals.runs)),
        {{"variable"},
         {"label", "Quantity"},
         {"error", measure, "%", 3, 100},
         {"year", "In year"},
         {"grid", "Grid"},
         {"lumped", "Lumped"}}};
    for (const Gap& gap : runs.gaps)
        table.rows.push_back({gap.column, lumped.axis_label(gap.column), gap.share,
                              static_cast<double>(gap.year), gap.grid, gap.lumped});
    return table;
}

const char* cause_of_failure(const CheckResult::Runs& runs) {
    if (!too_coarse(runs.scenario, Simulation(runs.scenario).system()).empty())
        return " The tick or the cell is too coarse, as the warning says.";
    if (runs.totals.runs == 1) return " One run cannot tell whether that is chance; use more --runs.";
    const auto is_explained = [](const Gap& gap) { return gap.passes() || gap.is_within_chance; };
    return std::all_of(runs.gaps.begin(), runs.gaps.end(), is_explained)
               ? " The runs scatter enough for chance alone to do this, and more --runs will shrink it."
               : " The runs agree too well for that to be chance, so more of them will not help.";
}

}  // namespace

Findings findings_of(const CheckResult& result) {
    const auto& [lumped, mixed, real] = result;
    Table errors =
        table_of(mixed, lumped, "errors", "The mixed limit against the lumped equations", "Largest error");
    errors.columns.push_back({"verdict", "Verdict"});
    double largest = 0;
    for (std::size_t i = 0; i < mixed.gaps.size(); ++i) {
        largest = std::max(largest, std::abs(mixed.gaps[i].share));
        errors.rows[i].emplace_back(mixed.gaps[i].passes() ? "pass" : "FAIL");
    }
    Findings findings = open_findings(mixed.scenario, "the grid against the lumped equations");
    findings.failed = !result.passes();
    findings.summary.update({{"passed", !findings.failed},
                             {"tolerance", check_tolerance},
                             {"runs", mixed.totals.runs},
                             {"largest_error", largest},
                             {"mixed", to_json(errors)}});
    findings.answer(
        fmt::format("{}: under the lumped assumptions, with the agents acting, the grid's largest error in "
                    "{} years is {}; the limit is {}.{}",
                    findings.failed ? "Failed" : "Passed", lumped.years(), percent(largest, 2),
                    percent(check_tolerance, 0), findings.failed ? cause_of_failure(mixed) : ""));
    if (findings.failed) add_cautions(findings, mixed.scenario, Simulation(mixed.scenario).system());
    findings.add(with_calendar(errors, mixed.scenario));
    if (real) {
        const Table gaps =
            table_of(*real, lumped, "gaps", "What space changes, not judged: the scenario as it stands",
                     "Largest gap");
        findings.summary["real"] = to_json(gaps);
        findings.add(with_calendar(gaps, mixed.scenario));
        say_anchoring(findings, real->scenario);
    }
    for (const Gap& gap : mixed.gaps) {
        const std::size_t column = lumped.index(gap.column);
        Chart chart = chart_of(lumped, gap.column);
        chart.curves.push_back(mean_curve(mixed.totals, column, "Mixed limit", 0));
        if (real) chart.curves.push_back(mean_curve(real->totals, column, "As it stands", 1));
        chart.curves.push_back(lumped_curve(lumped, gap.column));
        findings.add(chart);
    }
    add_values(findings, real ? real->scenario : mixed.scenario);
    return findings;
}

}  // namespace baysim
