#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/models/interbreeding/optimum.hpp"
#include "baysim/sim/models/shared/solvers/scalar.hpp"
#include "baysim/sim/report/lumped/analysis.hpp"
#include "baysim/sim/report/lumped/reporting.hpp"
#include "baysim/sim/scenario/scenario.hpp"
#include "baysim/world/parallel.hpp"

namespace baysim::lumped {
namespace {

/// A table of steady states or years, whose first column tells them apart.
Table river_table(std::string name, std::string title, Column first, const Interbreeding& river) {
    const SeriesWords& words = river.words;
    const std::string yearly = words.currency + "/year";
    return {std::move(name),
            std::move(title),
            {std::move(first),
             {"native_stock", words.native + " stock", "fish"},
             {"invader_stock", words.invader + " stock", "fish"},
             {"native_catch", words.native + " harvest", "fish/year"},
             {"invader_removed", words.invader + " harvest", "fish/year"},
             {"fishing_effort"},
             {"net_days", "Net days", "days/year"},
             {"angler_days", "Angler days", "days/year"},
             {"permit_price", "Permit price", words.currency + "/day"},
             {"commercial_profit", "Commercial profit", yearly},
             {"angler_surplus", "Angler surplus", yearly},
             {"landowner_profit", "Landowner profit", yearly},
             {"net_benefit", "Total surplus", yearly},
             {"native_shadow_price", words.native + " shadow price", words.currency + "/fish"},
             {"invader_shadow_price", words.invader + " shadow price", words.currency + "/fish"}}};
}

void add_river_row(Table& table, Entry first, const std::optional<RiverOptimum>& state) {
    table.rows.push_back({std::move(first)});
    std::vector<Entry>& row = table.rows.back();
    if (state) {
        const RiverYear& year = state->year;
        row.insert(
            row.end(),
            {year.wild, year.farmed, year.wild_harvest, year.farmed_harvest, year.net_days + year.angler_days,
             year.net_days, year.angler_days, year.angler_days > 0 ? Entry(year.permit_price) : Entry(),
             year.commercial_profit, year.angler_surplus, year.landowner_profit, year.surplus(),
             entry_of(state->wild_shadow_price), entry_of(state->farmed_shadow_price)});
    }
    row.resize(table.columns.size());
}

/// Hides from readers the figures of a fishery that has no part in the table.
void show_fishery(Findings& findings, Table table, Fishery fishery) {
    for (Column& column : table.columns) {
        const bool nets = column.name == "net_days" || column.name == "commercial_profit";
        const bool rods = column.name.starts_with("angler_") || column.name == "permit_price" ||
                          column.name == "landowner_profit";
        if ((nets && fishery == Fishery::recreational) || (rods && fishery == Fishery::commercial))
            column.label.clear();
    }
    add_turned(findings, std::move(table));
}

void state_the_optimum(const RiverPlanner& planner, const std::string& name, Findings& findings) {
    const std::optional<RiverOptimum> after = planner.steady_state();
    const std::optional<RiverOptimum> before =
        RiverPlanner{planner.river.before_invasion(), planner.fishery, planner.discount_rate}.steady_state();
    findings.summary["optimum"] = nullptr;
    if (!after)
        return findings.warn(
            fmt::format("No optimal steady state of the {} fishery was found: at this discount rate the best "
                        "plan may empty the river, or never settle.",
                        name));
    Table table = river_table("", "", {"fishery"}, planner.river);
    add_river_row(table, name, after);
    findings.summary["optimum"] = to_json(table)[0];
    const std::string& currency = planner.river.words.currency;
    findings.say(fmt::format(
        "At a discount rate of {}, the best {} fishery keeps {} wild and {} farmed fish, and yields {} a "
        "year.{}{}",
        percent(planner.discount_rate), name, readable(after->year.wild), readable(after->year.farmed),
        money(after->year.surplus(), currency),
        before ? fmt::format(" Before the invasion it kept {} wild fish, and yielded {}.",
                             readable(before->year.wild), money(before->year.surplus(), currency))
               : "",
        after->year.wild == 0 ? " There is no interior optimum: this is a corner, with no wild fish." : ""));
}

void compare_fisheries(RiverPlanner planner, Findings& findings) {
    const Interbreeding invaded = planner.river;
    Interbreeding pest = invaded;
    pest.farmed.price = 0;
    for (const auto& named : {std::pair{Fishery::commercial, "commercial"},
                              {Fishery::recreational, "recreational"},
                              {Fishery::joint, "joint"}}) {
        const Fishery fishery = planner.fishery = named.first;
        const char* name = named.second;
        Table table = river_table(name, fmt::format("The best {} fishery", name), {"case"}, invaded);
        const auto add = [&](const char* label, const Interbreeding& river) {
            planner.river = river;
            const std::optional<RiverOptimum> state = planner.steady_state();
            add_river_row(table, label, state);
            if (!state)
                findings.say(
                    fmt::format("{}, no optimal steady state of the {} fishery was found.", label, name));
            return state;
        };
        add("Before invasion", invaded.before_invasion());
        const std::optional<RiverOptimum> after = add("After invasion", invaded);
        if (fishery == Fishery::commercial) add("With worthless escapees", pest);
        findings.summary["fisheries"][name] = to_json(table);
        if (fishery == Fishery::joint && after &&
            (after->year.net_days == 0) != (after->year.angler_days == 0))
            findings.say(fmt::format("The joint fishery is a corner: it leaves the whole stock to the {}.",
                                     after->year.net_days == 0 ? "anglers" : "nets"));
        show_fishery(findings, table, fishery);
    }
}

void chart_growth(const Interbreeding& river, Findings& findings) {
    const std::vector<double> stocks = evenly(0, river.wild.capacity, 101);
    const double farmed = river.farmed.capacity / 4;
    Strain crowded = river.wild;
    crowded.resistance = 1e9;
    Strain mixed = river.wild;
    mixed.competition = 0;
    const auto curve = [&](const char* label, const Strain& strain, double other) {
        return Curve{label, stocks,
                     sampled([&](double stock) { return strain.natural_growth(stock, other); }, stocks)};
    };
    findings.add(
        Chart{.name = "growth",
              .title = fmt::format("Growth of the wild stock among {} farmed fish", readable(farmed)),
              .x_label = "Wild stock (fish)",
              .y_label = "Growth (fish/year)",
              .curves = {curve("No escapees", river.wild, 0),
                         styled(curve("Interbreeding", mixed, farmed), Mark::dashed, ink),
                         styled(curve("Competition", crowded, farmed), Mark::line, 4),
                         styled(curve("Both", river.wild, farmed), Mark::dashed, 7)},
              .y_min = 0});
}

/// Whether an effort stops and starts again at least three times in a path's first years.
bool has_pulses(const RiverPath& path, std::size_t years) {
    int restarts = 0;
    for (std::size_t k = 1; k < years; ++k) {
        const RiverYear& before = path.years[k - 1];
        const RiverYear& now = path.years[k];
        restarts +=
            (before.net_days == 0 && now.net_days > 0) || (before.angler_days == 0 && now.angler_days > 0)
                ? 1
                : 0;
    }
    return restarts >= 3;
}

std::string on_pulses(const RiverPlanner& planner) {
    const std::optional<RiverOptimum> steady = planner.steady_state();
    const std::optional<double> gain = steady ? planner.gain_from_pulses(steady->year) : std::nullopt;
    return " The path fishes in pulses, with closed years between." +
           (gain ? fmt::format(" In these equations that is worth {} more than holding the steady state.",
                               percent(*gain, 2))
                 : "");
}

void report_river_paths(RiverPlanner planner, const Scenario& scenario, Findings& findings) {
    const int years = scenario.integer("lumped.path_years");
    // With nothing to keep fish for, the last years empty the river.
    const auto shown = static_cast<std::size_t>(years * 2 / 3);
    std::vector<double> rates{planner.discount_rate};
    if (const double other = scenario.number("lumped.other_discount_rate"); other != rates[0])
        rates.push_back(other);
    Chart stocks{"optimal-stocks", "Stocks on the optimal path", "Year", "Fish"};
    Chart effort{"optimal-effort", "Effort on the optimal path", "Year", "Days of fishing"};
    findings.heading("The optimal path");
    for (const double rate : rates) {
        const bool own = rate == rates[0];
        planner.discount_rate = rate;
        const std::optional<RiverPath> path = planner.optimal_path(years);
        if (own) findings.summary["optimal_path"] = {{"converged", path.has_value()}};
        if (!path) {
            findings.warn(
                fmt::format("The search for the optimal path at a discount rate of {} did not converge, so "
                            "none is given.",
                            percent(rate)));
            continue;
        }
        Table table = river_table("optimal-path", "", {"year"}, planner.river);
        for (const RiverYear& year : path->years)
            add_river_row(table, static_cast<double>(table.rows.size() + 1), RiverOptimum{year, {}, {}});
        table.columns.resize(table.columns.size() - 2);
        for (auto& row : table.rows) row.resize(table.columns.size());
        if (own) {
            findings.add(table);
            findings.summary["optimal_path"].update(
                {{"npv", path->present_value}, {"years", years}, {"pulses", has_pulses(*path, shown)}});
        }
        const RiverYear& middle = path->years[static_cast<std::size_t>(years / 2 - 1)];
        findings.say(
            fmt::format("At a discount rate of {}, the best {} years are worth {}. Half-way there are {} "
                        "wild and {} farmed fish.{}",
                        percent(rate), years, money(path->present_value, planner.river.words.currency),
                        readable(middle.wild), readable(middle.farmed),
                        has_pulses(*path, shown) ? on_pulses(planner) : ""));
        table.rows.resize(shown);
        const Mark mark = own ? Mark::line : Mark::dashed;
        const std::string at = " at " + percent(rate);
        stocks.curves.push_back(styled(table_curve("Wild" + at, table, "year", "native_stock"), mark, 0));
        stocks.curves.push_back(styled(table_curve("Farmed" + at, table, "year", "invader_stock"), mark, 1));
        if (planner.fishery != Fishery::recreational)
            effort.curves.push_back(styled(table_curve("Nets" + at, table, "year", "net_days"), mark, 2));
        if (planner.fishery != Fishery::commercial)
            effort.curves.push_back(
                styled(table_curve("Anglers" + at, table, "year", "angler_days"), mark, 3));
    }
    if (stocks.curves.empty()) return;
    findings.say(
        fmt::format("The charts stop at year {}, before the plan's end makes it empty the river.", shown));
    findings.add(stocks);
    findings.add(effort);
}

void report_river_sensitivity(const RiverPlanner& planner, Findings& findings) {
    const Interbreeding& river = planner.river;
    const auto vary = [&](Table table, const std::vector<double>& values,
                          const std::function<void(Interbreeding&, double)>& change) {
        std::vector<std::optional<RiverOptimum>> states(values.size());
        parallel_for(values.size(), [&](std::size_t i) {
            RiverPlanner other = planner;
            change(other.river, values[i]);
            states[i] = other.steady_state();
        });
        for (std::size_t i = 0; i < values.size(); ++i) add_river_row(table, values[i], states[i]);
        return table;
    };
    findings.heading("What moves the optimum");
    const double own = river.wild.competition > 0 ? river.wild.competition : 1;
    show_fishery(findings,
                 vary(river_table("competition", "By the competition coefficient of both strains",
                                  {"competition"}, river),
                      {0.5 * own, 0.8 * own, own, 1.1 * own, 1.2 * own},
                      [](Interbreeding& other, double value) {
                          other.wild.competition = other.farmed.competition = value;
                      }),
                 planner.fishery);
    if (const double choke = river.angling.choke_price; planner.fishery != Fishery::commercial && choke > 0) {
        show_fishery(findings,
                     vary(river_table("choke-price", "By the anglers' choke price", {"choke_price"}, river),
                          {0.8 * choke, choke, 1.2 * choke, 1.6 * choke},
                          [](Interbreeding& other, double value) { other.angling.choke_price = value; }),
                     planner.fishery);
    }
    const Table influx =
        vary(river_table("influx", "", {"influx"}, river),
             evenly(0, river.influx > 0 ? 2 * river.influx : river.wild.growth * river.wild.capacity / 8, 17),
             [](Interbreeding& other, double value) { other.influx = value; });
    findings.add(influx);
    const std::string axis = "Escapees (fish/year)";
    findings.add(Chart{"influx-stocks",
                       "The best steady state, by the influx of escapees",
                       axis,
                       "Fish",
                       {table_curve("Wild", influx, "influx", "native_stock"),
                        table_curve("Farmed", influx, "influx", "invader_stock")}});
    Chart surplus{"influx-surplus",
                  "The best yearly surplus, by the influx of escapees",
                  axis,
                  river.words.currency + "/year",
                  {styled(table_curve("Total", influx, "influx", "net_benefit"), Mark::line, ink)}};
    if (planner.fishery != Fishery::commercial) {
        surplus.curves.push_back(
            styled(table_curve("Anglers", influx, "influx", "angler_surplus"), Mark::line, 3));
        surplus.curves.push_back(
            styled(table_curve("Landowner", influx, "influx", "landowner_profit"), Mark::line, 4));
    }
    findings.add(surplus);
}

}  // namespace

void analyse_interbreeding(const Scenario& scenario, Findings& findings) {
    const RiverPlanner planner = RiverPlanner::of(scenario);
    const Series series = planner.river.trajectory(scenario.integer("time.years"));
    findings.add(Chart{
        "stocks",
        "Stocks under the scenario's efforts",
        "Year",
        "Fish",
        {yearly_curve("Wild", series, "native_stock"), yearly_curve("Farmed", series, "invader_stock")}});
    chart_growth(planner.river, findings);
    findings.heading("Optimal steady states (Liu, Olaussen and Skonhoft 2014)");
    state_the_optimum(planner, scenario.text("lumped.fishery"), findings);
    compare_fisheries(planner, findings);
    report_river_paths(planner, scenario, findings);
    report_river_sensitivity(planner, findings);
}

}  // namespace baysim::lumped
