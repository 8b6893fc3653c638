#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/report/cautions.hpp"
#include "baysim/sim/report/reporting.hpp"
#include "baysim/sim/report/studies/decision_words.hpp"
#include "baysim/sim/report/studies/designs.hpp"

namespace baysim {
namespace {

std::string terms_of_comparison(const Study& study, const Request& request) {
    const std::vector<std::string> budget_keys{"control.stages", "control.budget", "control.start_year"};
    const bool equal = std::all_of(study.arms.begin(), study.arms.end(), [&](const Arm& arm) {
        return arm.name == waiting ||
               arm.scenario.fingerprint(budget_keys) == study.arms[0].scenario.fingerprint(budget_keys);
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
        "tenth is the mean NPV of the worst tenth of the runs. Regret is how far a choice falls short of the "
        "best one in the same replicate.";
    if (const std::optional<Headline> extent = extent_of(study.scenario))
        text +=
            " Mean cover says how thick the invader lies, and " + extent->phrase + " how far it has reached.";
    if (has_viability_limits(study.scenario))
        text += " A run is viable if the scenario's limits hold in " + judged_years(study.scenario) + ".";
    return text;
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
        list.back()["gain"].update({{"q05", s.gain_spread.q05}, {"q95", s.gain_spread.q95}});
        list.back().update({{"description", description_of(study.scenario, study.arms[s.arm])},
                            {"objective", s.merit},
                            {"regret", {{"mean", s.mean_regret}, {"worst", s.worst_regret}}}});
        if (extent_of(study.scenario)) list.back()[std::string("final_") + extent_column] = s.final_extent;
        list.back()["final_" + study.scenario.model().headline.column] = s.final_headline;
    }
    return list;
}

/// The file has every column, and readers get the money and the risks apart.
void add_ranking_tables(Findings& findings, const Study& study, const Decision& decision,
                        const DecisionWords& words) {
    const std::vector<Standing>& standings = decision.standings;
    const auto money_of = [&](const char* name, const char* label) {
        Column column = money_column(name, label, study.scenario.text("currency"), standings[0].npv.mean);
        if (column.decimals > 1 && std::any_of(standings.begin(), standings.end(),
                                               [](const Standing& s) { return s.gain.sd > 1e6; }))
            column.decimals = 1;
        return column;
    };
    const auto in_aim = [&](const char* name, const char* label) {
        if (decision.aim.is_money()) return money_of(name, label);
        return decision.aim.is_chance() ? percent_column(name, label, 0)
                                        : Column{name, label, words.unit(), 3};
    };
    const bool limits = has_viability_limits(study.scenario);
    const bool repeats = decision.runs > 1;
    const bool has_range = decision.runs >= Spread::least_values;
    Table table{"ranking",
                "",
                {{"strategy", "Strategy"},
                 money_of("npv", "NPV"),
                 money_of("gain", "Gain"),
                 money_of("gain_low", repeats ? "Mean from" : ""),
                 money_of("gain_high", repeats ? "to" : ""),
                 money_of("control_cost", "Cost"),
                 {"benefit_cost", "Benefit/cost", "", 4, 1, 1},
                 percent_column("chance_best", "Best in", 0),
                 money_of("worst_decile", decision.runs >= least_for_a_decile ? "Worst tenth" : ""),
                 percent_column("viability", limits ? "Viable" : "", 0),
                 final_column(study.scenario.model().headline)}};
    const std::optional<Headline> extent = extent_of(study.scenario);
    if (extent) table.columns.push_back(final_column(*extent));
    table.columns.insert(table.columns.end(),
                         {in_aim("mean_regret", repeats ? "Mean regret" : ""),
                          in_aim("worst_regret", repeats && !decision.aim.is_chance() ? "Worst regret" : ""),
                          money_of("gain_q05", has_range ? "5% of runs under" : ""),
                          money_of("gain_q95", has_range ? "5% over" : ""),
                          {"objective"},
                          {"description"}});
    for (const Standing& s : standings) {
        std::vector<Entry>& row = table.rows.emplace_back();
        row = {
            study.arms[s.arm].name, s.npv.mean,     s.gain.mean,   s.gain.low,     s.gain.high,
            s.control_cost,         s.benefit_cost, s.chance_best, s.worst_decile, limits ? s.viability : NAN,
            s.final_headline};
        if (extent) row.emplace_back(s.final_extent);
        row.insert(row.end(), {s.mean_regret, s.worst_regret, s.gain_spread.q05, s.gain_spread.q95, s.merit,
                               description_of(study.scenario, study.arms[s.arm])});
    }
    Table money{"",
                "Net present value (NPV), and the gain over doing nothing with the 95% interval of its mean",
                table.columns, table.rows};
    Table risks{"", "Regret by " + words.objective() + ", risk, and how the runs end", table.columns,
                table.rows};
    for (std::size_t c = 1; c < table.columns.size(); ++c) {
        const bool is_money = c < 7 || table.columns[c].name.starts_with("gain_");
        (is_money ? risks : money).columns[c].label.clear();
    }
    Table lines{"", "Every choice, in a line", {{"", "Choice"}, {"", "What it is"}}};
    for (const std::vector<Entry>& row : table.rows) lines.rows.push_back({row.front(), row.back()});
    findings.add(std::move(table));
    findings.add(std::move(money));
    findings.add(std::move(risks));
    findings.add(Appendix{std::move(lines)});
}

Chart gains_chart(const Study& study, const std::vector<Standing>& standings) {
    Chart chart{"gains", "Gain over doing nothing",
                "Net present value (" + study.scenario.text("currency") + ")", ""};
    Curve outcomes{
        std::isnan(standings[0].gain_spread.q05) ? "" : "Nine times in ten", {}, {}, Mark::bars, 5};
    Curve intervals{"95% interval of the mean", {}, {}, Mark::line, ink};
    Curve means{"Mean", {}, {}, Mark::points, ink};
    for (const Standing& standing : standings) {
        if (standing.arm == 0) continue;
        const auto row = static_cast<double>(chart.categories.size());
        chart.categories.push_back(study.arms[standing.arm].name);
        outcomes.x.push_back(standing.gain_spread.q05);
        outcomes.upper.push_back(standing.gain_spread.q95);
        intervals.x.insert(intervals.x.end(), {standing.gain.low, standing.gain.high, NAN});
        intervals.y.insert(intervals.y.end(), {row, row, row});
        means.x.push_back(standing.gain.mean);
        means.y.push_back(row);
    }
    chart.curves = {outcomes, intervals, means};
    return chart;
}

/// A row for each objective, and a line for each choice. Lines that cross are a trade-off.
Chart trade_offs_chart(const Study& study, const Decision& decision) {
    constexpr std::size_t most_lines = 12;
    const std::vector<Standing>& standings = decision.standings;
    Chart chart{"trade-offs", "Trade-offs between objectives", "From the worst choice (0) to the best (100)",
                ""};
    for (std::size_t i = 0; i < std::min(standings.size(), most_lines); ++i)
        chart.curves.push_back({study.arms[standings[i].arm].name, {}, {}, Mark::line, static_cast<int>(i)});
    const auto add_row = [&](const std::string& label, auto field, bool less_is_better) {
        const auto ends = std::minmax_element(standings.begin(), standings.end(),
                                              [&](const Standing& a, const Standing& b) {
                                                  return std::invoke(field, a) < std::invoke(field, b);
                                              });
        const double low = std::invoke(field, *ends.first);
        const double width = std::invoke(field, *ends.second) - low;
        if (!(width > 0)) return;
        for (std::size_t i = 0; i < chart.curves.size(); ++i) {
            const double share = (std::invoke(field, standings[i]) - low) / width;
            chart.curves[i].x.push_back(100 * (less_is_better ? 1 - share : share));
            chart.curves[i].y.push_back(static_cast<double>(chart.categories.size()));
        }
        chart.categories.push_back(label);
    };
    const Aim& aim = decision.aim;
    const Headline& headline = study.scenario.model().headline;
    const bool is_headline = aim.column.name == headline.column && !aim.goal && !aim.over_years;
    if (aim.kind == Aim::Kind::column && !is_headline)
        add_row(aim.goal ? "Meets the goal" : aim.column.label, &Standing::merit,
                aim.less_is_better && !aim.goal);
    add_row(
        "Net present value", [](const Standing& s) { return s.npv.mean; }, false);
    if (decision.runs >= least_for_a_decile) add_row("Its worst tenth", &Standing::worst_decile, false);
    if (has_viability_limits(study.scenario)) add_row("Viability", &Standing::viability, false);
    add_row(headline.label, &Standing::final_headline, is_a_burden(headline.column));
    add_row("Low spending", &Standing::control_cost, true);
    for (std::size_t i = chart.curves.size(); i-- > 0;) {
        const Curve line = chart.curves[i];
        chart.curves.push_back({"", line.x, line.y, Mark::points, line.colour});
    }
    return chart;
}

void add_learning(Findings& findings, const Study& study, const Decision& decision,
                  const DecisionWords& words) {
    const Scenario& scenario = study.scenario;
    const std::vector<Unknown>& unknowns = study.uncertainty.unknowns();
    findings.summary.update(
        {{"value_of_information", Json::array()},
         {"value_of_perfect_information", decision.can_learn() ? decision.perfect_money : NAN},
         {"flips", Json::array()},
         {"runs_needed",
          {{"range", Spread::least_values},
           {"worst_tenth", least_for_a_decile},
           {"value_of_information", decision.runs_to_learn}}}});
    if (!decision.can_learn() || unknowns.empty()) return;
    const bool in_money = decision.aim.is_money();
    const Column by_aim =
        decision.aim.is_chance()
            ? percent_column("objective_value", "Worth in chance", 1)
            : Column{"objective_value", in_money ? "" : "Worth by the objective", words.unit(), 2};
    Table table{"information",
                "What it is worth to find out each unknown before choosing",
                {{"label", "Unknown"},
                 {"key", "Key"},
                 money_column("value", in_money ? "Worth" : "Worth by NPV", scenario.text("currency"),
                              10 * decision.perfect_money),
                 by_aim,
                 percent_column("share_of_spread", "Explains", 0)}};
    std::vector<double> shares(unknowns.size());
    for (const Driver& driver : decision.drivers) shares[driver.key] = driver.share;
    for (const std::size_t key : by_worth(decision.learning.by_key)) {
        if (unknowns[key].kind == Unknown::Kind::seed) continue;
        table.rows.push_back({scenario.label(unknowns[key].key), unknowns[key].key,
                              decision.in_money.by_key[key], decision.learning.by_key[key], shares[key]});
    }
    findings.summary["value_of_information"] = to_json(table);
    findings.add(Table{std::exchange(table.name, ""), "", table.columns, table.rows});
    // A row of zeros would say that the key was shown not to matter.
    std::vector<std::string> unseen;
    std::erase_if(table.rows, [&](const std::vector<Entry>& row) {
        const bool shows = std::any_of(row.begin() + 2, row.end(),
                                       [](const Entry& entry) { return std::get<double>(entry) > 0; });
        if (!shows) unseen.push_back(lowered(std::get<std::string>(row[0])));
        return !shows;
    });
    table.rows.push_back({"All of them, and luck", "", decision.perfect_money, decision.perfect, 1.0});
    Table rules{"flips",
                "When the choice flips",
                {{"rule", "Rule"},
                 {"strategy"},
                 {"key"},
                 {"side"},
                 {"threshold"},
                 percent_column("share", "Runs", 0),
                 {"advantage"}}};
    for (const Flip& flip : decision.learning.flips) {
        const bool by_name = !flip.names.empty();
        rules.rows.push_back({words.rule(flip), study.arms[flip.choice].name, unknowns[flip.key].key,
                              by_name           ? "among"
                              : flip.wins_above ? "over"
                                                : "under",
                              by_name ? NAN : flip.threshold(), flip.share, flip.advantage});
    }
    findings.summary["flips"] = to_json(rules);
    findings.heading("What is worth finding out");
    findings.add(std::move(table));
    findings.say(
        fmt::format("An unknown is worth something only if its value could change the choice. Explains is "
                    "its share in the spread of what {} does. "
                    "Both come from the runs above. A seed has no trend, and counts with luck.",
                    study.arms[decision.driven].name));
    if (!unseen.empty())
        findings.say(fmt::format(
            "In {} runs no effect stands out from the noise for: {}. A weak one shows only with more runs.",
            decision.runs, listed(unseen)));
    if (!rules.rows.empty()) findings.add(std::move(rules));
}

}  // namespace

void add_ranking(Findings& findings, const Study& study, const Request& request, const Tally& tally,
                 const Decision& decision) {
    const std::vector<Standing>& standings = decision.standings;
    const DecisionWords words(study, decision);
    const std::string& best = study.arms[standings[0].arm].name;
    const bool is_clear = std::all_of(standings.begin() + 1, standings.end(),
                                      [](const Standing& s) { return s.told_apart || !s.contends; });
    findings.summary.update({{"objective", decision.aim.text},
                             {"best", best},
                             {"winner", is_clear ? Json(best) : Json()},
                             {"least_worst_regret", study.arms[decision.steadiest].name},
                             {"strategies", standings_json(study, tally, standings)}});
    if (decision.waiting) {
        findings.summary["cost_of_waiting"] = to_json(decision.waiting->cost);
        findings.summary["cost_of_waiting"].update(
            {{"q05", decision.waiting->spread.q05},
             {"q95", decision.waiting->spread.q95},
             {"strategy", study.arms[decision.waiting->prompt_arm].name}});
    }
    findings.heading("The ranking");
    add_ranking_tables(findings, study, decision, words);
    add_shortfalls(findings, study, tally);
    findings.say(fmt::format("{} replicates of each. {}", study.runs, terms_of_comparison(study, request)));
    findings.add(gains_chart(study, standings));
    findings.add(trade_offs_chart(study, decision));
    add_learning(findings, study, decision, words);
}

}  // namespace baysim
