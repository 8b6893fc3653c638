#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/base/words.hpp"
#include "baysim/sim/report/cautions.hpp"
#include "baysim/sim/report/phrases.hpp"
#include "baysim/sim/report/reporting.hpp"
#include "baysim/sim/report/studies/designs.hpp"
#include "baysim/sim/studies/factors.hpp"

namespace baysim {
namespace {

/// Mean NPV against the first factor, with a line for each combination of the others.
std::optional<Chart> sweep_chart(const Study& study, const std::vector<Factor>& factors,
                                 const std::vector<Estimate>& npvs) {
    const std::string& key = factors[0].keys[0];
    if (factors[0].keys.size() > 1 || key == set_name) return std::nullopt;
    std::vector<std::string> levels;
    for (const std::vector<std::string>& level : factors[0].levels) levels.push_back(level[0]);
    if (npvs.size() > 8 * levels.size() ||
        !std::all_of(levels.begin(), levels.end(),
                     [](const std::string& level) { return parse_number(level).has_value(); }))
        return std::nullopt;

    Chart chart{"sweep", "Mean net present value, with its 95% interval",
                label_with_unit(study.scenario, key), "NPV (" + study.scenario.text("currency") + ")"};
    chart.from_zero = false;
    for (std::size_t first = 0; first < npvs.size(); first += levels.size()) {
        const std::string& name = study.arms[first].name;
        const auto colour = static_cast<int>(first / levels.size());
        Curve band{"", {}, {}, Mark::band, colour};
        Curve mean{factors.size() > 1 ? name.substr(name.find(", ") + 2) : "", {}, {}, Mark::line, colour};
        for (std::size_t i = 0; i < levels.size(); ++i) {
            mean.x.push_back(parse_number(levels[i]).value_or(NAN));
            mean.y.push_back(npvs[first + i].mean);
            band.y.push_back(npvs[first + i].low);
            band.upper.push_back(npvs[first + i].high);
        }
        band.x = mean.x;
        chart.curves.insert(chart.curves.end(), {band, mean});
    }
    return chart;
}

std::string verdict_of_sweep(const Study& study, const Tally& tally) {
    const std::vector<Standing> standings = rank_arms(study, tally);
    const Standing& leader = standings.front();
    const bool is_exact = study.lumped && study.uncertainty.unknowns().empty();
    std::vector<std::string> level;
    for (const Standing& standing : standings) {
        if (&standing != &leader && (is_exact ? standing.behind.mean == 0 : !standing.told_apart))
            level.push_back("(" + study.arms[standing.arm].name + ")");
    }
    const std::string& currency = study.scenario.text("currency");
    const std::string value =
        is_exact ? money(leader.npv.mean, currency)
                 : Rounding(leader.npv, Spread::of(tally.values(leader.arm, &RunResult::Row::npv)), currency)
                       .likely();
    if (level.empty())
        return fmt::format("Of {} combinations, the highest mean net present value is with {}: {}.",
                           standings.size(), study.arms[leader.arm].name, value);
    return fmt::format(
        "Of {} combinations there is no clear winner: with {} run{}, ({}) cannot be told apart from {}. Its "
        "net present value is {}.",
        standings.size(), study.runs, study.runs == 1 ? "" : "s", study.arms[leader.arm].name,
        listed_briefly(level, 2, "or"), value);
}

}  // namespace

Findings report_sweep(const Study& study, const Request& request, const Tally& tally) {
    using Row = RunResult::Row;
    const std::vector<Factor> factors = factors_of(request);
    const std::string& currency = study.scenario.text("currency");
    Findings findings =
        open_findings(study.scenario, study.lumped ? "a sweep of the lumped equations" : "a sweep");
    report_failures(findings, study, tally);

    std::vector<Column> label_columns;
    for (const std::string& key : keys_of(factors)) {
        const bool is_key = study.scenario.key(key) != nullptr;
        label_columns.push_back({key,
                                 is_key            ? study.scenario.label(key)
                                 : key == set_name ? "Set"
                                                   : "Strategy",
                                 is_key ? study.scenario.unit(key) : "", 6});
    }
    std::vector<std::vector<Entry>> labels;
    std::vector<Estimate> npvs;
    for (const std::vector<std::string>& levels : combinations_of(factors)) {
        npvs.push_back(Estimate::of(tally.values(labels.size(), &Row::npv)));
        labels.emplace_back();
        for (const std::string& level : levels)
            labels.back().push_back(parse_number(level) ? Entry(*parse_number(level)) : Entry(level));
    }
    const auto best = static_cast<std::size_t>(
        std::max_element(npvs.begin(), npvs.end(),
                         [](const Estimate& a, const Estimate& b) { return a.mean < b.mean; }) -
        npvs.begin());

    const auto money_of = [&](const char* name, const char* label) {
        return money_column(name, label, currency, npvs[best].mean);
    };
    const auto [second, second_field] = second_outcome(study.scenario.model());
    Table table{"sweep",
                fmt::format("Means of {} run{}, on the same seeds", study.runs, study.runs == 1 ? "" : "s"),
                label_columns};
    table.columns.insert(
        table.columns.end(),
        {money_of("npv", "NPV"),
         money_of("npv_low", "95% from"),
         money_of("npv_high", "to"),
         money_of("control_cost", "Cost"),
         {"final_native_stock", "Native at end"},
         final_column(second),
         percent_column("viability", has_viability_limits(study.scenario) ? "Viable" : "", 0)});
    const std::optional<Headline> extent = study.lumped ? std::nullopt : extent_of(study.scenario);
    if (extent) table.columns.push_back(final_column(*extent));
    for (std::size_t arm = 0; arm < npvs.size(); ++arm) {
        const auto mean = [&](auto field) { return Estimate::of(tally.values(arm, field)).mean; };
        std::vector<Entry>& row = table.rows.emplace_back(labels[arm]);
        row.insert(row.end(), {npvs[arm].mean, npvs[arm].low, npvs[arm].high, mean(&Row::control_cost),
                               mean(&Row::final_native_stock), mean(second_field),
                               has_viability_limits(study.arms[arm].scenario) ? mean(&Row::viable) : NAN});
        if (extent) row.emplace_back(mean(&Row::final_extent));
    }
    findings.answer(verdict_of_sweep(study, tally));
    say_what_is_covered(findings, study);
    findings.summary["combinations"] = to_json(table);
    findings.add(table);
    add_runs(findings, study, tally, label_columns, labels);
    if (const std::optional<Chart> chart = sweep_chart(study, factors, npvs)) findings.add(*chart);
    add_shortfalls(findings, study, tally);
    add_assumptions(findings, study);
    return findings;
}

}  // namespace baysim
