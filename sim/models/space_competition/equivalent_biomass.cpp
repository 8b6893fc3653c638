#include <algorithm>
#include <cmath>

#include "baysim/sim/models/space_competition/ages.hpp"
#include "baysim/sim/models/space_competition/rules.hpp"
#include "baysim/sim/models/space_competition/yield.hpp"
#include "baysim/world/elementary.hpp"

namespace baysim::space_competition {
namespace {

/// A stock that is not fished, or is fished out, has no steady landings to match, so those of MSY stand in.
lumped::SteadyCohorts state_to_match(const AgeTable& table, const Scenario& scenario, Cache& cache) {
    const double mortality = scenario.number("fleet.catchability") * settled_effort(scenario, cache);
    const auto steady = lumped::SteadyCohorts::at(table, mortality);
    const lumped::SteadyCohorts best = lumped::maximum_yield(table);
    return steady.yield.landed > 0.01 * best.yield.landed ? steady : best;
}

/// Freed ground raises the landings only as its spat grow up and breed. A logistic stock that closes its gap
/// at this yearly rate has the same present value of that rise.
double rate_of_recovery(const AgeTable& table, const lumped::SteadyCohorts& steady, double discount_rate) {
    const double h = table.rules().steepness;
    const double crowding = 1 - h + (5 * h - 1) * steady.spawners / table.unfished_spawners();
    const double recruits_per_spawner =
        steady.recruits / steady.spawners * (1 - h) / crowding;  // at the margin
    const auto revenue_of_spat = [&](double discount) {
        std::vector<double> numbers = table.per_recruit(steady.mortality, discount);
        const double offspring =
            discount * recruits_per_spawner * table.total(numbers, &Age::spawning_tonnes);
        return discount * table.fish(numbers, steady.mortality, 1).worth / (1 - offspring);
    };
    const double rate = std::max(discount_rate, 0.01);
    const double kept = revenue_of_spat(1 / (1 + rate)) / revenue_of_spat(1);
    return elementary::log1p(rate) * kept / (1 - kept);
}

AgeTable usual_table(AgeRules rules) {
    rules.recruitment = 1;
    return AgeTable(rules);
}

}  // namespace

EquivalentBiomass equivalent_biomass(const Scenario& scenario, Cache& cache) {
    const double capacity = scenario.number("native.capacity");
    const std::optional<AgeRules> rules = age_rules(scenario);
    if (!rules) return {scenario.number("native.growth"), capacity};
    const lumped::SteadyCohorts steady = state_to_match(usual_table(*rules), scenario, cache);
    const double share_landed = steady.yield.landed / steady.stock;
    // After an event the stock to match may be as large as the capacity, which no growth rate gives.
    const double fullness = std::min(steady.stock / capacity, 0.999);
    return {.growth = std::min(share_landed / (1 - fullness), 20.0),
            .capacity = capacity,
            .catchability = share_landed / steady.mortality,
            .price = steady.yield.worth / steady.yield.landed};
}

void set_equivalent_biomass(Scenario& scenario, Cache& cache) {
    const std::optional<AgeRules> rules = age_rules(scenario);
    if (!rules) return;
    const AgeTable table = usual_table(*rules);
    const lumped::SteadyCohorts steady = state_to_match(table, scenario, cache);
    // At its steady state a logistic stock has X = K (1 - F / r), and recovers at the rate r - F.
    const double recovery = rate_of_recovery(table, steady, scenario.number("economy.discount_rate"));
    const double growth = recovery + steady.yield.landed / steady.stock;
    scenario.set("native.growth", std::min(growth, 20.0));
    scenario.set("native.capacity", std::min(steady.stock * growth / recovery, largest_value));
}

}  // namespace baysim::space_competition
