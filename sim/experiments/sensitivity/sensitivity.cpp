#include "baysim/sim/experiments/sensitivity/sensitivity.hpp"

#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "baysim/sim/engine/anchoring.hpp"
#include "baysim/sim/experiments/cautions.hpp"
#include "baysim/sim/experiments/designs.hpp"
#include "baysim/sim/experiments/reporting.hpp"
#include "baysim/sim/experiments/sensitivity/indices.hpp"
#include "baysim/sim/experiments/sensitivity/sampler.hpp"
#include "baysim/sim/output/words.hpp"
#include "baysim/sim/scenario/identity.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

/// Sorts a table's rows by a column, largest first.
void largest_first(Table& table, std::size_t column) {
    std::stable_sort(table.rows.begin(), table.rows.end(), [&](const auto& a, const auto& b) {
        return std::get<double>(a[column]) > std::get<double>(b[column]);
    });
}

/// A bar for each row, from a value to a column's.
Curve bars_of(const Table& table, std::string label, int colour, double from, std::size_t column) {
    Curve curve{std::move(label), std::vector<double>(table.rows.size(), from), {}, Mark::bars, colour};
    for (const auto& row : table.rows) curve.upper.push_back(std::get<double>(row[column]));
    return curve;
}

struct Analysis {
    Table table;
    Chart chart;
};

/// A column in the unit of the output, whose values are about as large as `size`.
Column result_column(const Sampler& sampler, const char* name, const char* label, double size) {
    if (sampler.request.output == "invaded-share") return percent_column(name, label, 1);
    if (sampler.request.output == "native-stock") return {name, label, "", 4, 1, size < 100 ? 2 : 0};
    return money_column(name, label, sampler.scenario.text("currency"), size);
}

Analysis tornado(const Sampler& sampler, const std::string& what) {
    const std::vector<std::vector<double>> points = sampler.inputs.one_at_a_time();
    const std::vector<double> values = sampler(points);
    const auto result = [&](const char* name, const char* label) {
        return result_column(sampler, name, label, values[0]);
    };
    const Column middle = result("", "");
    Table table{"",
                fmt::format("One at a time, from {}{}{} with every key in the middle",
                            shown(values[0], middle), middle.unit.size() > 1 ? " " : "", middle.unit),
                {{"key", "Key"},
                 {"low", "Low"},
                 {"high", "High"},
                 result("at_low", "Result at low"),
                 result("at_high", "Result at high"),
                 result("swing", "Swing")}};
    for (std::size_t i = 0; i < sampler.inputs.keys.size(); ++i) {
        table.rows.push_back({sampler.inputs.keys[i], sampler.inputs.at(points[1 + 2 * i])[i],
                              sampler.inputs.at(points[2 + 2 * i])[i], values[1 + 2 * i], values[2 + 2 * i],
                              std::abs(values[2 + 2 * i] - values[1 + 2 * i])});
    }
    largest_first(table, 5);
    return {table,
            {"",
             "Each key alone, from low to high",
             what,
             "",
             {bars_of(table, "Low", 0, values[0], 3), bars_of(table, "High", 1, values[0], 4)},
             false}};
}

Analysis morris(const Sampler& sampler, const std::string& what) {
    const std::size_t paths = sampler.request.samples > 0 ? sampler.request.samples : 10;
    const std::vector<MorrisEffect> effects =
        morris_effects(sampler, sampler.inputs.keys.size(), paths, sampler.scenario.seed());
    double largest = 0;
    for (const MorrisEffect& effect : effects) largest = std::max(largest, effect.size.mean);
    const auto result = [&](const char* name, const char* label) {
        return result_column(sampler, name, label, largest);
    };
    Table table{"",
                fmt::format("Morris screening on {} paths: effects over a key's whole range", paths),
                {{"key", "Key"},
                 result("mu_star", "Mean size"),
                 result("mu_star_low", "95% from"),
                 result("mu_star_high", "to"),
                 result("mu", "Mean"),
                 result("sigma", "Standard deviation")}};
    for (const MorrisEffect& effect : effects) {
        table.rows.push_back({sampler.inputs.keys[table.rows.size()], effect.size.mean, effect.size.low,
                              effect.size.high, effect.mean, effect.sd});
    }
    largest_first(table, 1);
    return {table, {"", "Mean size of each key's effect", what, "", {bars_of(table, "", 0, 0, 1)}}};
}

Analysis sobol(const Sampler& sampler, const std::string& what) {
    const std::size_t samples = sampler.request.samples > 0 ? sampler.request.samples
                                : sampler.request.lumped    ? 1024
                                                            : 64;
    const auto index = [](const char* name, const char* label) { return Column{name, label, "", 4, 1, 3}; };
    Table table{"",
                fmt::format("Sobol indices from {} samples: shares of the variance", samples),
                {{"key", "Key"},
                 index("first", "Alone"),
                 index("first_low", "95% from"),
                 index("first_high", "to"),
                 index("total", "In all"),
                 index("total_low", "95% from"),
                 index("total_high", "to")}};
    for (const auto& [first, total] :
         sobol_indices(sampler, sampler.inputs.keys.size(), samples, sampler.scenario.seed())) {
        table.rows.push_back({sampler.inputs.keys[table.rows.size()], first.mean, first.low, first.high,
                              total.mean, total.low, total.high});
    }
    if (table.rows.empty())
        throw InputError("--vary",
                         "the result is the same at every point, so there is no variance to share out");
    largest_first(table, 4);
    return {table,
            {"",
             "Shares of the variance",
             what,
             "",
             {bars_of(table, "With other keys too", 5, 0, 4), bars_of(table, "Alone", 0, 0, 1)}}};
}

void add_choices(Findings& findings, const Sampler& sampler) {
    std::vector<std::string> names = sampler.request.strategies;
    if (names.empty()) names = {sampler.scenario.text("control.strategy")};
    if (std::count(names.begin(), names.end(), "none") == 0) names.insert(names.begin(), "none");
    if (names.size() < 2)
        return findings.say("There is no choice of strategy to test; name some with --strategies.");
    std::vector<Arm> arms;
    std::transform(names.begin(), names.end(), std::back_inserter(arms),
                   [&](const std::string& name) { return arm_named(sampler.scenario, name); });
    const auto npvs = sampler.run(sampler.inputs.one_at_a_time(), arms, &RunResult::Row::npv);
    const auto best_at = [&](std::size_t point) {
        const auto lower = [](const auto& a, const auto& b) {
            return Estimate::of(a).mean < Estimate::of(b).mean;
        };
        return static_cast<std::size_t>(std::max_element(npvs[point].begin(), npvs[point].end(), lower) -
                                        npvs[point].begin());
    };
    const std::size_t usual = best_at(0);
    Table table{"choices",
                "The best strategy with each key at its ends",
                {{"key", "Key"}, {"best_at_low", "At low"}, {"best_at_high", "At high"}}};
    std::vector<std::string> decisive;
    for (const std::string& key : sampler.inputs.keys) {
        std::vector<Entry>& row = table.rows.emplace_back(1, key);
        for (const std::size_t point : {2 * table.rows.size() - 1, 2 * table.rows.size()}) {
            const std::size_t best = best_at(point);
            const bool clear =
                sampler.request.lumped ||
                Estimate::of(differences(npvs[point][best], npvs[point][usual])).excludes_zero();
            row.emplace_back(names[best] + (best == usual || clear ? "" : " (within chance)"));
            if (best != usual && clear && (decisive.empty() || decisive.back() != key))
                decisive.push_back(key);
        }
    }
    findings.summary.update({{"best_strategy", names[usual]}, {"changes_the_choice", decisive}});
    findings.heading("Does the choice of strategy change?");
    findings.say(fmt::format(
        "The strategies tried are: {}. With every key in the middle, the best is {}. {}{}",
        fmt::join(names, ", "), names[usual],
        decisive.empty() ? "No key alone clearly changes that."
                         : fmt::format("The choice changes with {}.", fmt::join(decisive, " and with ")),
        sampler.request.lumped && names.size() > 2
            ? " The lumped equations cannot tell one place to dredge from another."
            : ""));
    findings.add(table);
}

}  // namespace

Findings analyse_sensitivity(const Scenario& given, const SensitivityRequest& request) {
    const VariedKeys inputs(given, request.varied);
    Sampler sampler{given, inputs, request};
    const Scenario scenario = request.lumped ? given : anchored(given, *sampler.cache);
    sampler.scenario = scenario;
    sampler.scenario.clear("uncertain");
    sampler.scenario.unset("posterior");
    for (const std::string& name : request.strategies) arm_named(scenario, name).scenario.check();
    const std::string money_unit = " (" + scenario.text("currency") + ")";
    const std::string what = request.output == "npv"             ? "Net present value" + money_unit
                             : request.output == "gain"          ? "Gain over doing nothing" + money_unit
                             : request.output == "invaded-share" ? share_at_the_end(scenario.model())
                                                                 : "Native stock at the end";
    Analysis analysis = (request.method == "sobol"    ? sobol
                         : request.method == "morris" ? morris
                                                      : tornado)(sampler, what);
    analysis.table.name = analysis.chart.name = request.method;
    for (const auto& row : analysis.table.rows)
        analysis.chart.categories.push_back(std::get<std::string>(row[0]));

    Findings findings =
        open_findings(scenario, request.lumped ? "sensitivity of the lumped equations" : "sensitivity");
    findings.summary.update(
        {{"method", request.method}, {"output", request.output}, {"keys", to_json(analysis.table)}});
    const std::vector<std::string>& order = analysis.chart.categories;
    findings.answer(fmt::format("{} depends most on {}{}.", what, order[0],
                                order.size() > 1 ? ", and then on " + order[1] : ""));
    findings.say(inputs.source +
                 (request.lumped
                      ? ""
                      : fmt::format(" Each point is the mean of {} runs, on the same seeds.", request.runs)));
    findings.add(analysis.table);
    findings.add(analysis.chart);
    add_choices(findings, sampler);
    if (!request.lumped) say_anchoring(findings, scenario, inputs.keys, "each point");
    add_cautions(
        findings,
        {scenario, {{"", scenario, inputs.keys}}, 1, Study::Detail::rows, request.lumped, sampler.cache});
    findings.files.merge(resolved_files(scenario));
    return findings;
}

}  // namespace baysim
