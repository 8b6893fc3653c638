#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/models/discards/viability.hpp"
#include "baysim/sim/models/shared/solvers/scalar.hpp"
#include "baysim/sim/report/lumped/analysis.hpp"
#include "baysim/sim/report/lumped/reporting.hpp"
#include "baysim/sim/scenario/scenario.hpp"

namespace baysim::lumped {
namespace {

void report_kernels(const Discards& fishery, const std::vector<double>& goals, int points,
                    Findings& findings) {
    const double spacing = fishery.capacity / (points - 1);
    Table table{"kernel",
                fmt::format("The kernel in closed form, and on a grid of {} stocks {} t apart",
                            readable(points), readable(spacing, 3)),
                {{"birds", "Goal", "couples"},
                 {"least_effort", "Needs", "vessels"},
                 {"lowest_stock", "From", "t", 6},
                 {"highest_stock", "To", "t", 6},
                 {"grid_lowest_stock", "Grid from", "t", 6},
                 {"grid_highest_stock", "Grid to", "t", 6},
                 {"agreement", "The two"}}};
    for (const double goal : goals) {
        const std::optional<StockRange> exact = viability_kernel(fishery, goal);
        const std::optional<StockRange> grid = kernel_on_grid(fishery, goal, points);
        const bool agree = exact && grid ? std::max(std::abs(exact->lowest - grid->lowest),
                                                    std::abs(exact->highest - grid->highest)) <= 2 * spacing
                                         : !exact && !grid;
        table.rows.push_back({goal, fishery.least_effort(goal), exact ? Entry(exact->lowest) : Entry(),
                              exact ? Entry(exact->highest) : Entry(), grid ? Entry(grid->lowest) : Entry(),
                              grid ? Entry(grid->highest) : Entry(),
                              !agree  ? "differ"
                              : exact ? "agree"
                                      : "agree: empty"});
        if (!agree)
            findings.warn(
                fmt::format("For {} couples the grid differs from the closed form, as it can very near the "
                            "frontier. Raise lumped.grid_points.",
                            readable(goal)));
    }
    findings.summary["viability"]["kernels"] = to_json(table);
    findings.add(table);
}

void report_viable_efforts(const Discards& fishery, const StockRange& kernel, Findings& findings) {
    Table table{"viable-efforts",
                "Viable efforts",
                {{"stock", "Stock", "t"},
                 {"least_effort", "At least", "vessels"},
                 {"most_effort", "At most", "vessels"}}};
    for (const double stock : evenly(std::max(kernel.lowest, kernel.highest / 1000), kernel.highest, 41))
        table.rows.push_back({stock, fishery.least_effort(fishery.least_birds), fishery.most_effort(stock)});
    add_thinned(findings, table, 10);

    Curve band = styled(table_curve("Viable", table, "stock", "least_effort"), Mark::band, 0);
    const Curve most = styled(
        table_curve("Most that keeps next year profitable", table, "stock", "most_effort"), Mark::line, 0);
    band.upper = most.y;
    const std::vector<double> stocks{std::max(0.0, 2 * kernel.lowest - fishery.capacity), fishery.capacity};
    findings.add(Chart{"kernel",
                       fmt::format("Viable stocks and efforts for {} couples", readable(fishery.least_birds)),
                       "Stock (t)",
                       "Vessels",
                       {band,
                        most,
                        {"Least that feeds the birds", stocks, {band.y[0], band.y[0]}, Mark::line, 1},
                        {"Stock at rest",
                         stocks,
                         {fishery.growth / fishery.catchability * (1 - stocks[0] / fishery.capacity), 0},
                         Mark::dashed,
                         ink}}});
}

void report_trade_off(const Discards& fishery, const std::vector<double>& goals, Findings& findings) {
    const std::string& currency = fishery.words.currency;
    const double exhausting = fishery.birds(fishery.growth / fishery.catchability);
    const auto subsidies = [&](std::string name, std::string title, const std::vector<double>& targets) {
        Table table{std::move(name),
                    std::move(title),
                    {{"birds", "Goal", "couples"},
                     {"vessels", "Vessels"},
                     {"stock", "Stock", "t"},
                     {"catch_per_vessel", "Catch of a vessel", "t/year"},
                     {"discards", "Discards", "t/year"},
                     {"subsidy", "Least subsidy", currency + "/t"},
                     {"subsidy_cost", "Its cost", currency + "/year"}}};
        for (const double goal : targets) {
            const double vessels = fishery.least_effort(goal);
            if (const std::optional<Subsidy> subsidy = least_subsidy(fishery, goal))
                table.rows.push_back({goal, vessels, subsidy->stock, fishery.catchability * subsidy->stock,
                                      fishery.discards * vessels, subsidy->per_tonne, subsidy->yearly_cost});
        }
        return table;
    };
    findings.heading("The price of more birds");
    findings.say(fmt::format(
        "The subsidy is now {} {}/t; a negative least subsidy is the highest tax that the goal bears. No "
        "subsidy feeds {} couples or more, since the vessels needed would exhaust the stock.",
        readable(fishery.subsidy), currency, readable(std::ceil(exhausting))));
    const Table chosen = subsidies("subsidy", "The least subsidy for a goal", goals);
    findings.summary["viability"]["subsidies"] = to_json(chosen);
    if (!chosen.rows.empty()) findings.add(chosen);

    const double widest = std::min(
        fishery.natural_birds +
            2 * (std::max({goals.back(), most_birds(fishery), fishery.birds(1)}) - fishery.natural_birds),
        std::lerp(fishery.natural_birds, exhausting, 0.99));
    const Table frontier = subsidies("frontier", "", evenly(fishery.natural_birds, widest, 81));
    findings.add(frontier);
    Chart goals_chart{"frontier",
                      "The frontier between the two goals",
                      "Catch at which a vessel breaks even (t/year)",
                      "Most couples",
                      {table_curve("", frontier, "catch_per_vessel", "birds")}};
    Chart cost_chart{"subsidy-cost",
                     "The yearly cost of the least subsidy",
                     "Goal (couples)",
                     currency + "/year",
                     {table_curve("", frontier, "birds", "subsidy_cost")}};
    if (const std::optional<Subsidy> now = least_subsidy(fishery, most_birds(fishery));
        now && fishery.least_stock() <= fishery.capacity) {
        goals_chart.curves.push_back(
            spot("At present prices", fishery.least_catch_per_vessel(), most_birds(fishery)));
        cost_chart.curves.push_back(spot("At present prices", most_birds(fishery), now->yearly_cost));
    }
    findings.add(goals_chart);
    findings.add(cost_chart);
}

}  // namespace

void analyse_discards(const Scenario& scenario, Findings& findings) {
    const Discards fishery = Discards::of(scenario);
    const Series series = fishery.trajectory(scenario.integer("time.years"));
    findings.add(Chart{"stock",
                       "The stock under the scenario's rule",
                       "Year",
                       series.axis_label("native_stock"),
                       {yearly_curve("", series, "native_stock")}});
    findings.add(Chart{"birds",
                       "The birds that the discards feed",
                       "Year",
                       series.axis_label("birds"),
                       {yearly_curve("", series, "birds")}});

    const std::optional<StockRange> kernel = viability_kernel(fishery, fishery.least_birds);
    const bool profitable = fishery.least_stock() <= fishery.capacity;
    findings.summary["viability"] = {{"max_birds", most_birds(fishery)},
                                     {"min_birds", fishery.least_birds},
                                     {"kernel_is_empty", !kernel},
                                     {"lowest_stock", kernel ? Json(kernel->lowest) : Json()},
                                     {"highest_stock", kernel ? Json(kernel->highest) : Json()}};
    findings.heading("Viability (Martinet and Blanchard 2009)");
    findings.say(profitable
                     ? fmt::format("A vessel breaks even on {} t a year, which takes a stock of {} t. At "
                                   "these prices the fleet can feed at most {} couples for ever.",
                                   readable(fishery.least_catch_per_vessel(), 5),
                                   readable(fishery.least_stock()), readable(std::floor(most_birds(fishery))))
                     : fmt::format("No stock is large enough for a vessel to break even, which leaves the {} "
                                   "couples that breed without discards.",
                                   readable(fishery.natural_birds)));
    if (kernel) {
        findings.say(fmt::format(
            "For the goal of {} couples, the viability kernel is every stock from {} to {} t. The starting "
            "stock of {} t is {} it.",
            readable(fishery.least_birds), readable(kernel->lowest), readable(kernel->highest),
            readable(fishery.initial_stock),
            fishery.initial_stock >= kernel->lowest && fishery.initial_stock <= kernel->highest ? "inside"
                                                                                                : "outside"));
    } else {
        findings.warn(
            fmt::format("For the goal of {} couples the viability kernel is empty: from no stock can the "
                        "fleet break even and feed them for ever.",
                        readable(fishery.least_birds)));
    }
    std::vector<double> goals = scenario.numbers("lumped.bird_goals");
    goals.push_back(fishery.least_birds);
    std::sort(goals.begin(), goals.end());
    goals.erase(std::unique(goals.begin(), goals.end()), goals.end());
    report_kernels(fishery, goals, scenario.integer("lumped.grid_points"), findings);
    if (kernel) report_viable_efforts(fishery, *kernel, findings);
    report_trade_off(fishery, goals, findings);
}

}  // namespace baysim::lumped
