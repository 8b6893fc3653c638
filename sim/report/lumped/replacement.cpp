#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/models/replacement/equations.hpp"
#include "baysim/sim/models/shared/solvers/scalar.hpp"
#include "baysim/sim/report/lumped/analysis.hpp"
#include "baysim/sim/report/lumped/reporting.hpp"
#include "baysim/sim/scenario/scenario.hpp"

namespace baysim::lumped {
namespace {

Table lake_table(std::string name, std::string title, Column first, const Replacement& lake) {
    return {std::move(name),
            std::move(title),
            {std::move(first),
             {"stock", "Stock", "animals"},
             {"effort", "Effort", "trap-nights/year"},
             {"harvest", "Harvest", "animals/year"},
             {"profit", "Profit", lake.words.currency + "/year"}}};
}

void add_lake_row(Table& table, Entry first, const SustainedFishery& state) {
    table.rows.push_back({std::move(first), state.stock, state.effort, state.harvest, state.profit});
}

void report_species(const Replacement& lake, const Schaefer& species, const std::string& role,
                    const std::string& name, Findings& findings) {
    Table table = lake_table(role + "-regimes", name, {"regime", "Regime"}, lake);
    add_lake_row(table, "Maximum sustainable yield", species.maximum_yield());
    add_lake_row(table, "Maximum economic yield", species.maximum_profit());
    std::vector<double> rates{0.01, 0.05, 0.1};
    if (lake.discount_rate > 0 && std::count(rates.begin(), rates.end(), lake.discount_rate) == 0)
        rates.push_back(lake.discount_rate);
    std::sort(rates.begin(), rates.end());
    for (const double rate : rates)
        add_lake_row(table, "Golden rule at " + percent(rate), species.golden_rule(rate));
    add_lake_row(table, "Open access", species.open_access());
    findings.summary["regimes"][role] = to_json(table);
    findings.add(table);
    if (species.break_even_stock() >= species.capacity)
        findings.say(name +
                     " has no interior optimum: a trap does not pay even at the full stock, so it is best "
                     "left unfished.");
    if (const double needed = species.golden_rule(lake.discount_rate).effort; needed > lake.most_effort)
        findings.warn(
            fmt::format("{} needs {} trap-nights a year at its golden rule, and fleet.max_effort is {}.",
                        name, readable(needed), readable(lake.most_effort)));
}

Chart revenue_chart(const Replacement& lake, const Schaefer& species, const std::string& role,
                    const std::string& name) {
    const std::vector<double> efforts = evenly(0, species.growth / species.catchability, 81);
    const auto mark = [&](const char* label, const SustainedFishery& state, int colour) {
        return spot(label, state.effort, species.price * state.harvest, colour);
    };
    return {
        role + "-revenue",
        name + ": sustainable revenue and cost",
        "Effort (trap-nights/year)",
        lake.words.currency + "/year",
        {{"Revenue", efforts,
          sampled([&](double effort) { return species.price * species.at_effort(effort).harvest; }, efforts)},
         {"Cost", efforts, sampled([&](double effort) { return species.cost * effort; }, efforts)},
         mark("Maximum economic yield", species.maximum_profit(), 2),
         mark("Golden rule", species.golden_rule(lake.discount_rate), ink),
         mark("Open access", species.open_access(), 3)}};
}

void report_approaches(const Replacement& lake, Findings& findings) {
    const std::string& currency = lake.words.currency;
    Table table{"present-values",
                "The most rapid approach to the golden rule, and present values",
                {{"species", "Species"},
                 {"initial_stock", "From", "animals"},
                 {"approach_effort", "Effort meanwhile", "trap-nights/year"},
                 {"approach_years", "Takes", "years", 3},
                 {"value_from_start", "Worth", currency},
                 {"value_at_golden_rule", "Worth once there", currency}}};
    const bool discounted = lake.discount_rate > 0;
    const auto add = [&](const std::string& name, const Schaefer& species, double stock) {
        const RapidApproach way = lake.approach(species, stock, species.golden_rule(lake.discount_rate));
        table.rows.push_back(
            {name, stock, way.effort,
             std::isfinite(way.years) ? Entry(std::round(way.years * 1000) / 1000) : Entry("for ever"),
             discounted ? Entry(lake.present_value(species, stock)) : Entry(),
             discounted ? Entry(way.target.profit / lake.discount_rate) : Entry()});
    };
    add(lake.words.native, lake.native, lake.native_initial);
    add(lake.words.invader, lake.invader, lake.invader_initial);
    findings.summary["present_values"] = to_json(table);
    findings.add(table);
    if (!discounted)
        findings.say("Without discounting, a profit that lasts for ever has no finite present value.");
}

void report_introduction(const Replacement& lake, Findings& findings) {
    const double gain = lake.net_benefit_of_introduction();
    const std::optional<double> turning = lake.break_even_growth();
    findings.heading("Is the introduction worth it?");
    findings.say(fmt::format(
        "With each species at its golden rule, the introduction {} {} a year. {} Only the harvest is valued: "
        "the loss of the native itself is not.",
        gain >= 0 ? "gains" : "loses", money(std::abs(gain), lake.words.currency),
        turning ? fmt::format("The sign changes where the native's growth rate is {}, which is {} of the "
                              "invader's; a native that grows faster is the better stock.",
                              readable(*turning), percent(*turning / lake.invader.growth))
                : "No growth rate of the native changes the sign."));
    findings.summary["introduction"] = {{"net_benefit", gain},
                                        {"break_even_growth", turning ? Json(*turning) : Json()}};
    report_approaches(lake, findings);

    Table table = lake_table("native-growth", "The native at its golden rule, if it grew otherwise",
                             {"growth", "Growth rate", "1/year"}, lake);
    table.columns.push_back({"net_benefit", "Gain from introduction", lake.words.currency + "/year"});
    Replacement other = lake;
    for (const double share : {0.9, 0.8, 0.7, 0.6, 0.5}) {
        other.native.growth = share * lake.invader.growth;
        add_lake_row(table, other.native.growth, other.native.golden_rule(lake.discount_rate));
        table.rows.back().emplace_back(other.net_benefit_of_introduction());
    }
    findings.add(table);
    const double widest =
        std::max({lake.invader.growth, 1.2 * lake.native.growth, 1.2 * turning.value_or(0)});
    const std::vector<double> rates = evenly(widest / 100, widest, 100);
    const std::vector<double> gains = sampled(
        [&](double growth) {
            other.native.growth = growth;
            return other.net_benefit_of_introduction();
        },
        rates);
    Chart chart{"introduction",
                "The yearly gain from the introduction",
                "Growth rate of the native (1/year)",
                lake.words.currency + "/year",
                {{"", rates, gains}, spot("This scenario", lake.native.growth, gain)}};
    if (turning) chart.curves.push_back(spot("Break-even", *turning, 0, 1));
    findings.add(chart);
}

}  // namespace

void analyse_replacement(const Scenario& scenario, Findings& findings) {
    const Replacement lake = Replacement::of(scenario);
    const Series series = lake.trajectory(scenario.integer("time.years"));
    findings.add(Chart{"stocks",
                       "Stocks under the scenario's rule",
                       "Year",
                       "Animals",
                       {yearly_curve(lake.words.native, series, "native_stock"),
                        yearly_curve(lake.words.invader, series, "invader_stock")}});
    findings.add(Chart{"profit",
                       "Yearly profit",
                       "Year",
                       series.axis_label("net_benefit"),
                       {yearly_curve("", series, "net_benefit")}});

    const bool replaced = lake.net_benefit_of_introduction() > 0;
    const SustainedFishery best = (replaced ? lake.invader : lake.native).golden_rule(lake.discount_rate);
    findings.summary["optimum"] = {{"native_stock", replaced ? 0 : best.stock},
                                   {"invader_stock", replaced ? best.stock : 0},
                                   {"fishing_effort", best.effort},
                                   {"net_benefit", best.profit}};
    findings.heading("Steady states (Kataria 2004)");
    findings.say(fmt::format(
        "At a discount rate of {}, the more profitable stock is {}: {} animals, which yield {} a year.",
        percent(lake.discount_rate), replaced ? lake.words.invader : lake.words.native, readable(best.stock),
        money(best.profit, lake.words.currency)));
    report_species(lake, lake.native, "native", lake.words.native, findings);
    report_species(lake, lake.invader, "invader", lake.words.invader, findings);
    findings.add(revenue_chart(lake, lake.native, "native", lake.words.native));
    findings.add(revenue_chart(lake, lake.invader, "invader", lake.words.invader));
    report_introduction(lake, findings);
}

}  // namespace baysim::lumped
