#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/report/cautions.hpp"
#include "baysim/sim/report/phrases.hpp"
#include "baysim/sim/report/plan/parts.hpp"
#include "baysim/sim/report/reporting.hpp"
#include "baysim/sim/scenario/identity.hpp"

namespace baysim {
namespace planning {
namespace {

Table standings_table(const Plan& plan, const Contest& contest, std::string name, std::string title) {
    const std::string& currency = plan.scenario.text("currency");
    double largest = 0;
    double largest_gain = 0;
    for (const Standing& standing : contest.standings) {
        largest = std::max(largest, std::abs(standing.npv.mean));
        largest_gain = std::max({largest_gain, std::abs(standing.gain.mean), standing.control_cost});
    }
    const bool has_range = contest.tally.whole_runs().size() >= Spread::least_values;
    Table table{
        std::move(name),
        std::move(title),
        {{"strategy", "Choice"},
         money_column("npv", "NPV", currency, largest),
         money_column("gain", "Gain", currency, largest_gain),
         money_column("gain_q05", has_range ? "Nine in ten from" : "", currency, largest_gain),
         money_column("gain_q95", has_range ? "to" : "", currency, largest_gain),
         money_column("worst_tenth", plan.request.for_worst_tenth ? "Worst tenth" : "", currency, largest),
         money_column("control_cost", "Cost", currency, largest_gain),
         percent_column("viability", plan.limits.empty() ? "" : "Viable", 0),
         percent_column("final_invaded_share", "Cover at end", 0),
         {"description"}}};
    for (const Standing& s : contest.standings) {
        const Policy& policy = contest.policies[s.arm];
        table.rows.push_back({policy.name, s.npv.mean, s.gain.mean, s.gain_spread.q05, s.gain_spread.q95,
                              s.worst_decile, s.control_cost, s.viability, s.final_invaded_share,
                              policy.description});
    }
    return table;
}

void add_contests(Findings& findings, const Plan& plan) {
    const Contest& fresh = plan.fresh;
    findings.heading("Against the built-in strategies");
    findings.say(fmt::format(
        "The agents ran every built-in strategy on the same budget in {} trial runs, and then the best of "
        "them beside the plan "
        "in {} runs on fresh seeds. Only those figures are free of the choice.{}",
        plan.trials.study->runs, fresh.study->runs,
        plan.rule ? " All but none have the plan's rule of harvest."
        : plan.request.keeps_effort
            ? ""
            : fmt::format(" Each rival has the best constant cap on effort, {} h a year.",
                          readable(plan.trials.study->arms.back().scenario.number("measures.effort_cap")))));
    const Table table = standings_table(plan, fresh, "strategies", "On fresh seeds");
    findings.add(table);
    findings.add(standings_table(plan, plan.trials, "trials", "In the trials"));
    const Standing& adopted = fresh.of_arm(plan.adopted);
    Json gain = to_json(adopted.gain);
    gain.update({{"q05", adopted.gain_spread.q05}, {"q95", adopted.gain_spread.q95}});
    findings.summary.update({{"adopted", fresh.policies[plan.adopted].name},
                             {"npv", to_json(adopted.npv)},
                             {"gain", gain},
                             {"viability", adopted.viability},
                             {"strategies", to_json(table)}});
    std::vector<std::vector<Entry>> labels;
    labels.reserve(fresh.policies.size());
    for (const Policy& policy : fresh.policies) labels.push_back({policy.name});
    add_runs(findings, *fresh.study, fresh.tally, {{"strategy"}}, labels);
}

void add_years(Findings& findings, const Plan& plan) {
    const Series& shape = plan.pilot->run.series();
    const Contest& fresh = plan.fresh;
    findings.heading("Year by year");
    Table table{"schedule", "", {{"year"}}};
    table.rows.resize(static_cast<std::size_t>(plan.scope.years));
    for (std::size_t year = 0; year < table.rows.size(); ++year)
        table.rows[year] = {static_cast<double>(year + 1)};
    for (const char* name : {"control_spending", "fishing_effort", "native_stock", "invaded_share"}) {
        const std::size_t column = shape.index(name);
        table.columns.push_back({name});
        const std::vector<double> means = adopted_years(plan, name);
        for (std::size_t year = 0; year < means.size(); ++year) table.rows[year].emplace_back(means[year]);
        Chart chart = chart_of(shape, name);
        chart.title += ": means, and 90% of the plan's runs";
        chart.curves.push_back(band_curve(fresh.tally.arm(1), column, 0.05, "", 0));
        for (std::size_t arm = 0; arm < std::min<std::size_t>(3, fresh.policies.size()); ++arm)
            chart.curves.push_back(mean_curve(fresh.tally.arm(arm), column, fresh.policies[arm].name,
                                              static_cast<int>(arm < 2 ? 1 - arm : arm)));
        findings.add(chart);
    }
    findings.summary["schedule"] = to_json(table);
    findings.add(with_calendar(table, plan.scenario));
}

void add_search(Findings& findings, const Plan& plan) {
    const Solution& solution = plan.solution;
    const std::string& currency = plan.scenario.text("currency");
    const bool is_optimum = plan.ceiling.kind == Ceiling::Kind::lumped_optimum;
    const double gap = 1 - plan.stated_value / plan.ceiling.value;
    findings.heading("The search");
    findings.say(fmt::format(
        "The last search {} after {} iterations{}. It is local, so a better plan may lie elsewhere. With "
        "what is left after "
        "the last year, the smooth model values the plan at {} in the bay as it is stated, and doing nothing "
        "at {}.",
        solution.has_settled ? "settled" : "stopped", solution.progress.size(),
        plan.worlds == 0 ? ""
                         : fmt::format(", for the {} of {} possible worlds",
                                       plan.request.for_worst_tenth ? "worst tenth" : "mean", plan.worlds),
        money(plan.stated_value, currency), money(plan.idle_value, currency)));
    if (plan.searched_cell_m > plan.pilot->forecast.bay.grid.cell_m())
        findings.say(
            fmt::format("When and how hard were sought on cells of {}, since a dredger aims no finer. The "
                        "places, and all runs, are on the bay's own cells.",
                        with_unit(plan.searched_cell_m, "m", 3)));
    findings.say(
        "The gap.",
        fmt::format(
            is_optimum ? fmt::runtime("The exact optimum of the lumped equations, with no limit on money, is "
                                      "{}. The plan is {} {} it.")
                       : fmt::runtime("If the invader vanished today at no cost, the bay would be worth {}. "
                                      "The plan is {} {} that "
                                      "ceiling, which no real plan comes near unless the invasion is small."),
            money(plan.ceiling.value, currency), percent(std::abs(gap), is_optimum ? 2 : 1),
            gap < 0 ? "above" : "below"));
    Curve curve{"", {}, solution.progress};
    for (std::size_t iteration = 1; iteration <= curve.y.size(); ++iteration)
        curve.x.push_back(static_cast<double>(iteration));
    findings.add(Chart{"search",
                       "The course of the last search",
                       "Iteration",
                       "Objective (" + currency + ")",
                       {curve},
                       false});
    findings.summary.update({{"converged", solution.has_settled},
                             {"iterations", solution.progress.size()},
                             {"worlds", plan.worlds},
                             {"search_objective", solution.value},
                             {"planned_value", plan.stated_value},
                             {"idle_value", plan.idle_value},
                             {"bound",
                              {{"kind", is_optimum ? "lumped-optimum" : "no-invader"},
                               {"value", plan.ceiling.value},
                               {"gap", gap}}},
                             {"marginal_value_of_budget", solution.last_unit}});
}

}  // namespace

std::string year_named(const Scenario& scenario, int year) {
    return scenario.has_calendar() ? std::to_string(scenario.integer("time.first_year") + year - 1)
                                   : fmt::format("year {}", year);
}

std::vector<double> adopted_years(const Plan& plan, const std::string& column) {
    return mean_curve(plan.fresh.tally.arm(plan.adopted), plan.pilot->run.series().index(column), "", 0).y;
}

}  // namespace planning

Findings findings_of(const planning::Plan& plan) {
    Findings findings = open_findings(plan.scenario, "where, when and how hard");
    name_variant(findings, plan.request.variant);
    report_failures(findings, *plan.fresh.study, plan.fresh.tally);
    add_plan_brief(findings, plan);
    add_next_season(findings, plan);
    findings.add(EndOfBrief{});
    planning::add_contests(findings, plan);
    planning::add_years(findings, plan);
    add_other_choices(findings, plan);
    add_lookout(findings, plan);
    planning::add_search(findings, plan);
    add_assumptions(findings, plan.scenario, Simulation(plan.scenario, plan.fresh.study->cache).system(),
                    plan.fresh.study->uncertainty.keys());
    findings.files["plan.toml"] = resolved_files(plan.with_plan()).at("scenario.toml");
    return findings;
}

}  // namespace baysim
