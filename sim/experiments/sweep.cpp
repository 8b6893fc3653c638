#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/experiments/cautions.hpp"
#include "baysim/sim/experiments/designs.hpp"
#include "baysim/sim/experiments/reporting.hpp"
#include "baysim/sim/input/text.hpp"
#include "baysim/sim/output/words.hpp"
#include "baysim/sim/scenario/identity.hpp"
#include "baysim/sim/scenario/load.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

constexpr std::size_t most_combinations = 20'000;

/// One thing that a sweep varies: a key, or the strategy.
struct Factor {
    std::string key;
    std::vector<std::string> levels;
};

std::vector<std::string> levels_of_range(const std::vector<std::string>& parts, const std::string& text) {
    const auto number = [&](std::size_t i) { return parse_number(parts[i]).value_or(NAN); };
    const double from = number(0);
    const double step = parts.size() == 3 ? number(2) : 1;
    const double steps = std::floor((number(1) - from) / step + 1e-9);
    if (parts.size() > 3 || std::isnan(steps) || step <= 0)
        throw InputError("--vary", fmt::format("\"{}\" is not FROM:TO:STEP with a positive step", text));
    if (steps < 0) throw InputError("--vary", fmt::format("\"{}\" ends below its start", text));
    if (steps >= most_combinations)
        throw InputError("--vary", fmt::format("\"{}\" has more than {} values, which is the limit", text,
                                               most_combinations));
    std::vector<std::string> levels;
    for (int i = 0; i <= steps; ++i) levels.push_back(fmt::format("{:.12g}", from + i * step));
    return levels;
}

std::vector<Factor> factors_of(const Request& request) {
    std::vector<Factor> factors;
    for (const std::string& text : request.varied) {
        const std::size_t equals = text.find('=');
        if (equals == std::string::npos)
            throw InputError("--vary", fmt::format("\"{}\" is not KEY=a,b,c or KEY=FROM:TO:STEP", text));
        const std::string key(trimmed(text.substr(0, equals)));
        const std::vector<std::string> range = split(text.substr(equals + 1), ':');
        if (std::any_of(factors.begin(), factors.end(),
                        [&](const Factor& other) { return other.key == key; }))
            throw InputError("--vary", key + " is varied twice");
        if (key == "seed" || key.starts_with("uncertain"))
            throw InputError("--vary",
                             key + " must be the same in every combination; --runs varies the seed");
        factors.push_back({key, range.size() > 1 ? levels_of_range(range, text) : split(range[0], ',')});
    }
    if (factors.empty())
        throw InputError("--vary", "name at least one key to vary, as KEY=a,b,c or KEY=FROM:TO:STEP");
    if (!request.strategies.empty()) factors.push_back({"strategy", request.strategies});
    return factors;
}

/// Every combination of levels, with the first factor changing fastest.
std::vector<std::vector<std::string>> combinations_of(const std::vector<Factor>& factors) {
    std::size_t count = 1;
    for (const Factor& factor : factors) {
        count *= factor.levels.size();
        if (count > most_combinations)
            throw InputError("--vary", fmt::format("there are more than {} combinations, which is the limit",
                                                   most_combinations));
    }
    std::vector<std::vector<std::string>> combinations(count);
    for (std::size_t index = 0; index < count; ++index) {
        std::size_t rest = index;
        for (const Factor& factor : factors) {
            combinations[index].push_back(factor.levels[rest % factor.levels.size()]);
            rest /= factor.levels.size();
        }
    }
    return combinations;
}

/// Mean NPV against the first factor, with a line for each combination of the others.
std::optional<Chart> sweep_chart(const Study& study, const std::vector<Factor>& factors,
                                 const std::vector<Estimate>& npvs) {
    const std::vector<std::string>& levels = factors[0].levels;
    if (npvs.size() > 8 * levels.size() ||
        !std::all_of(levels.begin(), levels.end(),
                     [](const std::string& level) { return parse_number(level).has_value(); }))
        return std::nullopt;
    const std::string unit = study.scenario.unit(factors[0].key);
    Chart chart{"sweep", "Mean net present value, with its 95% interval",
                factors[0].key + (unit.empty() ? "" : " (" + unit + ")"),
                "NPV (" + study.scenario.text("currency") + ")"};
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

}  // namespace

Study plan_sweep(const Scenario& scenario, const Request& request) {
    const std::vector<Factor> factors = factors_of(request);
    Study study{scenario, {}, request.runs, Study::Detail::rows, request.lumped};
    for (const std::vector<std::string>& levels : combinations_of(factors)) {
        Arm arm = request.strategies.empty() ? Arm{"", scenario} : arm_named(scenario, levels.back());
        std::vector<std::string> parts;
        for (std::size_t i = 0; i < request.varied.size(); ++i) {
            apply_change(arm.scenario, factors[i].key + "=" + levels[i], "--vary");
            arm.fixed_keys.push_back(factors[i].key);
            parts.push_back(factors[i].key + " = " + levels[i]);
        }
        if (!request.strategies.empty()) parts.push_back(levels.back());
        arm.name = fmt::format("{}", fmt::join(parts, ", "));
        study.arms.push_back(std::move(arm));
    }
    return study;
}

Findings report_sweep(const Study& study, const Request& request, const Tally& tally) {
    using Row = RunResult::Row;
    const std::vector<Factor> factors = factors_of(request);
    const std::string& currency = study.scenario.text("currency");
    Findings findings =
        open_findings(study.scenario, study.lumped ? "a sweep of the lumped equations" : "a sweep");
    report_failures(findings, study, tally);

    std::vector<Column> label_columns(factors.size());
    std::transform(factors.begin(), factors.end(), label_columns.begin(), [](const Factor& factor) {
        return Column{factor.key, factor.key, "", 6};
    });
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
    findings.answer(fmt::format("Of {} combinations, the highest mean net present value is {}, with {}.",
                                npvs.size(), money(npvs[best].mean, currency), study.arms[best].name));
    findings.summary["combinations"] = to_json(table);
    findings.add(table);
    findings.add(runs_table(study, tally, label_columns, labels));
    if (const std::optional<Chart> chart = sweep_chart(study, factors, npvs)) findings.add(*chart);
    add_shortfalls(findings, study, tally);
    if (!study.lumped) say_anchoring(findings, study.scenario, study.uncertainty.keys());
    add_cautions(findings, study);
    findings.files.merge(resolved_files(study.scenario));
    return findings;
}

}  // namespace baysim
