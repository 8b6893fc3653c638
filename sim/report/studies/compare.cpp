#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/engine/model.hpp"
#include "baysim/sim/engine/simulation.hpp"
#include "baysim/sim/report/cautions.hpp"
#include "baysim/sim/report/reporting.hpp"
#include "baysim/sim/report/studies/designs.hpp"
#include "baysim/sim/studies/ranking.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

std::string verdict(const Study& study, const std::vector<Standing>& standings, std::size_t runs) {
    const std::string& currency = study.scenario.text("currency");
    const auto name = [&](const Standing& standing) {
        return standing.arm == 0 ? std::string("doing nothing") : study.arms[standing.arm].name;
    };
    const Standing& leader = standings.front();
    std::vector<std::string> level;
    for (const Standing& standing : standings) {
        if (&standing != &leader && !standing.told_apart) level.push_back(name(standing));
    }
    std::string text =
        level.empty() ? "The best choice is " + name(leader) : "The highest mean goes to " + name(leader);
    if (leader.arm != 0) {
        text += fmt::format(", which gains {} over doing nothing in {} years (95% interval: {})",
                            money(leader.gain.mean, currency), study.scenario.integer("time.years"),
                            money_interval(leader.gain, currency));
    }
    if (!level.empty()) {
        return text + fmt::format(". With {} run{} it cannot be told apart from {}{}{}.", runs,
                                  runs == 1 ? "" : "s", fmt::join(level.begin(), level.end() - 1, ", "),
                                  level.size() > 1 ? " or " : "", level.back());
    }
    if (standings.size() > 1 && standings[1].arm != 0)
        text += fmt::format(". It beats the next, {}, by {}", name(standings[1]),
                            money(standings[1].behind.mean, currency));
    return text + ".";
}

/// The richest of the choices that keep to the limits most often, if that is not the leader.
std::optional<std::string> safer_choice(const Study& study, const std::vector<Standing>& standings) {
    const auto safest =
        std::max_element(standings.begin(), standings.end(),
                         [](const Standing& a, const Standing& b) { return a.viability < b.viability; });
    if (safest == standings.begin()) return std::nullopt;
    return fmt::format("The viability limits hold in {} of its runs. Under {} they hold in {}, for {} less.",
                       percent(standings.front().viability, 0), study.arms[safest->arm].name,
                       percent(safest->viability, 0),
                       money(safest->behind.mean, study.scenario.text("currency")));
}

std::string terms_of_comparison(const Study& study, const Request& request) {
    const std::vector<std::string> budget_keys{"control.stages", "control.budget", "control.start_year"};
    const bool equal = std::all_of(study.arms.begin(), study.arms.end(), [&](const Arm& arm) {
        return arm.scenario.fingerprint(budget_keys) == study.scenario.fingerprint(budget_keys);
    });
    std::string text = !equal           ? "Some variants set their own programme, so budgets are not equal."
                       : request.budget ? fmt::format("Each strategy may spend {} a year.",
                                                      money(*request.budget, study.scenario.text("currency")))
                       : study.scenario.key("control.stages") != nullptr
                           ? "Each strategy runs the scenario's programme, with the same limits; what that "
                             "costs it is shown."
                           : "What each choice costs is shown.";
    text +=
        " All meet the same luck in each replicate, and gains are taken replicate by replicate. The worst "
        "tenth is the mean NPV of the worst tenth of the runs.";
    if (const std::optional<Headline> extent = extent_of(study.scenario))
        text +=
            " Mean cover says how thick the invader lies, and " + extent->phrase + " how far it has reached.";
    if (has_viability_limits(study.scenario))
        text += " A run is viable if the scenario's limits hold in " + judged_years(study.scenario) + ".";
    return text + (study.uncertainty.keys().empty()
                       ? " The intervals cover chance alone, and not error in the scenario's values."
                       : fmt::format(" The intervals cover chance and the uncertainty in {}.",
                                     fmt::join(study.uncertainty.keys(), ", ")));
}

Table ranking_table(const Study& study, const std::vector<Standing>& standings) {
    const auto money_of = [&](const char* name, const char* label) {
        return money_column(name, label, study.scenario.text("currency"), standings[0].npv.mean);
    };
    const bool limits = has_viability_limits(study.scenario);
    Table table{"ranking",
                "Ranking by net present value (NPV)",
                {{"strategy", "Strategy"},
                 money_of("npv", "NPV"),
                 money_of("gain", "Gain"),
                 money_of("gain_low", "95% from"),
                 money_of("gain_high", "to"),
                 money_of("control_cost", "Cost"),
                 {"benefit_cost", "Benefit/cost", "", 4, 1, 1},
                 percent_column("chance_best", "Best in", 0),
                 money_of("worst_decile", "Worst tenth"),
                 percent_column("viability", limits ? "Viable" : "", 0),
                 final_column(study.scenario.model().headline)}};
    const std::optional<Headline> extent = extent_of(study.scenario);
    if (extent) table.columns.push_back(final_column(*extent));
    for (const Standing& s : standings) {
        table.rows.push_back({study.arms[s.arm].name, s.npv.mean, s.gain.mean, s.gain.low, s.gain.high,
                              s.control_cost, s.benefit_cost, s.chance_best, s.worst_decile,
                              limits ? s.viability : NAN, s.final_headline});
        if (extent) table.rows.back().emplace_back(s.final_extent);
    }
    return table;
}

Json standings_json(const Study& study, const Tally& tally, const std::vector<Standing>& standings) {
    Json list = Json::array();
    for (const Standing& s : standings) {
        list.push_back({{"name", study.arms[s.arm].name},
                        {"npv", to_json(s.npv)},
                        {"gain", to_json(s.gain)},
                        {"behind_best", to_json(s.behind)},
                        {"told_apart_from_best", s.told_apart},
                        {"control_cost", s.control_cost},
                        {"benefit_cost", s.benefit_cost},
                        {"chance_best", s.chance_best},
                        {"worst_decile", s.worst_decile},
                        {"viability", has_viability_limits(study.scenario) ? s.viability : NAN},
                        {"unspent_share", mean_shortfall(study, tally, s.arm).share},
                        {"final_invaded_share", s.final_invaded_share}});
        if (extent_of(study.scenario)) list.back()[std::string("final_") + extent_column] = s.final_extent;
        list.back()["final_" + study.scenario.model().headline.column] = s.final_headline;
    }
    return list;
}

Chart gains_chart(const Study& study, const std::vector<Standing>& standings) {
    Chart chart{"gains", "Gain over doing nothing",
                "Net present value (" + study.scenario.text("currency") + ")", ""};
    Curve means{"Mean", {}, {}, Mark::bars, 5};
    Curve intervals{"95% interval", {}, {}, Mark::line, ink};
    for (const Standing& standing : standings) {
        if (standing.arm == 0) continue;
        const auto row = static_cast<double>(chart.categories.size());
        chart.categories.push_back(study.arms[standing.arm].name);
        means.x.push_back(0);
        means.upper.push_back(standing.gain.mean);
        intervals.x.insert(intervals.x.end(), {standing.gain.low, standing.gain.high, NAN});
        intervals.y.insert(intervals.y.end(), {row, row, row});
    }
    chart.curves = {means, intervals};
    return chart;
}

/// The leaders and laissez-faire: more would be a tangle.
std::vector<std::size_t> arms_to_show(const std::vector<Standing>& standings, std::size_t leaders) {
    std::vector<std::size_t> arms;
    for (const Standing& standing : standings) {
        if (standing.arm != 0 && arms.size() < leaders) arms.push_back(standing.arm);
    }
    arms.push_back(0);
    return arms;
}

void add_fan_charts(Findings& findings, const Study& study, const Tally& tally,
                    const std::vector<std::size_t>& arms) {
    const Model& model = study.scenario.model();
    const Series controlled = model.trajectory(study.arms[arms.front()].scenario);
    const Series left_alone = model.trajectory(study.arms[0].scenario);
    findings.heading("Year by year");
    for (const std::string& name : model.charted_columns) {
        Chart chart = chart_of(left_alone, name);
        chart.title += ": means, and bands with 90% of runs";
        for (std::size_t i = 0; i < arms.size(); ++i) {
            const int colour = arms[i] == 0 ? 1 : static_cast<int>(i == 0 ? 0 : i + 1);
            chart.curves.push_back(band_curve(tally.arm(arms[i]), left_alone.index(name), 0.05, "", colour));
            chart.curves.push_back(
                mean_curve(tally.arm(arms[i]), left_alone.index(name), study.arms[arms[i]].name, colour));
        }
        if (arms.front() != 0)
            chart.curves.push_back(lumped_curve(controlled, name, ink, "Lumped, with control"));
        chart.curves.push_back(lumped_curve(left_alone, name, 1, "Lumped, none"));
        findings.add(chart);
    }
}

}  // namespace

void add_ranking(Findings& findings, const Study& study, const Request& request, const Tally& tally) {
    report_failures(findings, study, tally);
    const std::vector<Standing> standings = rank_arms(study, tally);
    const std::string answer = verdict(study, standings, tally.whole_runs().size());
    findings.summary.update({{"best", study.arms[standings[0].arm].name},
                             {"answer", answer},
                             {"strategies", standings_json(study, tally, standings)}});
    findings.answer(answer);
    if (const std::optional<std::string> caution = safer_choice(study, standings)) findings.say(*caution);
    findings.add(ranking_table(study, standings));
    add_shortfalls(findings, study, tally);
    findings.say(fmt::format("{} replicates of each. {}", study.runs, terms_of_comparison(study, request)));
    findings.add(gains_chart(study, standings));
}

void add_comparison_details(Findings& findings, const Study& study, const Tally& tally) {
    const std::vector<Standing> standings = rank_arms(study, tally);

    const Simulation start(study.scenario, study.cache);
    std::vector<std::vector<Entry>> labels;
    Table quantiles;
    for (std::size_t arm = 0; arm < study.arms.size(); ++arm) {
        labels.push_back({study.arms[arm].name});
        Table own = quantile_table(tally.arm(arm), start.series());
        own.columns.insert(own.columns.begin(), {"strategy"});
        for (std::vector<Entry>& row : own.rows) row.insert(row.begin(), study.arms[arm].name);
        own.rows.insert(own.rows.begin(), quantiles.rows.begin(), quantiles.rows.end());
        quantiles = std::move(own);
    }
    findings.add(runs_table(study, tally, {{"strategy"}}, labels));
    findings.add(with_calendar(quantiles, study.scenario));
    add_fan_charts(findings, study, tally, arms_to_show(standings, 3));

    if (study.detail == Study::Detail::final_maps) {
        const Model& model = study.scenario.model();
        findings.heading("Where it is " + model.marked + " at the end");
        const std::string rule = marking_rule(study.scenario, start.system());
        for (const std::size_t arm : arms_to_show(standings, 3)) {
            const Simulation own(study.arms[arm].scenario, study.cache);
            const Bay& bay = own.system().bay();
            add_map(
                findings, bay, probability_layer(tally.arm(arm), bay.grid, model),
                "probability-" + file_stem(study.arms[arm].name, arm),
                fmt::format("{}, after {} years", study.arms[arm].name, study.scenario.integer("time.years")),
                rule);
        }
    }
    add_assumptions(findings, study.scenario, start.system(), study.uncertainty.keys());
    add_cautions(findings, study);
}

Findings report_comparison(const Study& study, const Request& request, const Tally& tally) {
    Findings findings = open_findings(study.scenario, "which strategy is best?");
    add_ranking(findings, study, request, tally);
    add_comparison_details(findings, study, tally);
    return findings;
}

}  // namespace baysim
