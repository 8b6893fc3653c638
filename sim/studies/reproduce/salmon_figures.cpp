#include <fmt/format.h>

#include "baysim/sim/models/interbreeding/optimum.hpp"
#include "baysim/sim/studies/reproduce/figures.hpp"

namespace baysim::reproduction {
namespace {

void add_river(const std::string& row, const lumped::RiverPlanner& planner, Figures& figures) {
    const std::optional<lumped::RiverOptimum> state = planner.steady_state();
    if (!state) return;
    const lumped::RiverYear& year = state->year;
    figures.insert({{row + "wild stock", year.wild},
                    {row + "farmed stock", year.farmed},
                    {row + "wild harvest", year.wild_harvest},
                    {row + "farmed harvest", year.farmed_harvest},
                    {row + "effort (days)", year.net_days},
                    {row + "profit (kNOK)", year.commercial_profit / 1e3},
                    {row + "total profit (kNOK)", year.commercial_profit / 1e3},
                    {row + "permit price (NOK)", year.permit_price},
                    {row + "fishing days", year.angler_days},
                    {row + "angler surplus (kNOK)", year.angler_surplus / 1e3},
                    {row + "landowner profit (kNOK)", year.landowner_profit / 1e3},
                    {row + "total surplus (kNOK)", year.surplus() / 1e3}});
    if (state->wild_shadow_price) figures[row + "wild shadow price (NOK)"] = *state->wild_shadow_price;
    if (state->farmed_shadow_price) figures[row + "farmed shadow price (NOK)"] = *state->farmed_shadow_price;
}

}  // namespace

Figures liu_2014(const Shipped& shipped) {
    using lumped::RiverPlanner;
    const Scenario nets = shipped("salmon-river");
    const Scenario rods = shipped("salmon-angling");
    Figures figures;
    for (const auto& [table, scenario] : {std::pair{"Table 2", &nets}, {"Table 3", &rods}}) {
        RiverPlanner planner = RiverPlanner::of(*scenario);
        add_river(fmt::format("{}: after invasion: ", table), planner, figures);
        planner.river = planner.river.before_invasion();
        add_river(fmt::format("{}: before invasion: ", table), planner, figures);
    }
    add_river("text: ", RiverPlanner::of(nets), figures);
    add_river("text: after invasion: ", RiverPlanner::of(nets), figures);
    add_river("text: escapees worthless: ", RiverPlanner::of(nets.with("invader.price", 0.0)), figures);
    add_river("text: influx 600: ", RiverPlanner::of(rods.with("invader.influx", 600.0)), figures);
    for (const double beta : {0.5, 0.8, 1.1, 1.2})
        add_river(fmt::format("Table 4: beta {}: ", beta),
                  RiverPlanner::of(rods.with("native.competition", beta).with("invader.competition", beta)),
                  figures);
    for (const double choke : {400.0, 600.0, 800.0})
        add_river(fmt::format("Table 5: choke price {}: ", choke),
                  RiverPlanner::of(rods.with("anglers.choke_price", choke)), figures);
    return figures;
}

}  // namespace baysim::reproduction
