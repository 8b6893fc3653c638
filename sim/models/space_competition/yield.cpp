#include "baysim/sim/models/space_competition/yield.hpp"

#include <cmath>

#include "baysim/sim/models/shared/solvers/scalar.hpp"
#include "baysim/sim/models/space_competition/ages.hpp"
#include "baysim/world/elementary.hpp"

namespace baysim::lumped {
namespace {

/// Up to one that leaves under 1% of the oldest animals in a year, and closer together towards none.
std::vector<double> mortalities_to_try(const AgeTable& table) {
    std::vector<double> all = evenly(0, 1, 41);
    for (double& mortality : all) mortality = 5 * elementary::pow(mortality, 3) / table.ages().back().landed;
    return all;
}

bool is_a_peak(const AgeTable& table, double mortality) {
    return mortality < 0.999 * mortalities_to_try(table).back();
}

}  // namespace

SteadyCohorts SteadyCohorts::at(const AgeTable& table, double mortality) {
    std::vector<double> numbers = table.per_recruit(mortality);
    const double spawners = table.total(numbers, &Age::spawning_tonnes);
    const double recruits = table.steady_recruits(spawners);
    SteadyCohorts steady{
        .mortality = mortality,
        .spawning_ratio = spawners * table.rules().unfished_recruits / table.unfished_spawners(),
        .recruits = recruits,
        .stock = recruits * table.total(numbers, &Age::tonnes),
        .spawners = recruits * spawners,
        .legal_stock = recruits * table.total(numbers, &Age::legal_tonnes)};
    const Yield each = table.fish(numbers, mortality, 1);
    steady.yield_per_recruit = each.landed;
    steady.yield = {recruits * each.landed, recruits * each.worth, recruits * each.killed};
    return steady;
}

SteadyCohorts maximum_yield(const AgeTable& table) {
    const Function yield = [&](double mortality) { return SteadyCohorts::at(table, mortality).yield.landed; };
    return SteadyCohorts::at(table, highest(yield, mortalities_to_try(table)));
}

ReferencePoints ReferencePoints::of(const AgeTable& table) {
    const std::vector<double> tried = mortalities_to_try(table);
    ReferencePoints points{SteadyCohorts::at(table, 0), maximum_yield(table)};
    points.msy_is_a_peak = is_a_peak(table, points.msy.mortality);
    const auto first_root = [&](const Function& f) {
        const std::vector<Crossing> found = crossings(f, tried);
        return found.empty() ? std::nullopt : std::optional(SteadyCohorts::at(table, found.front().at));
    };
    const Function per_recruit = [&](double mortality) {
        return SteadyCohorts::at(table, mortality).yield_per_recruit;
    };
    if (const double best = highest(per_recruit, tried); is_a_peak(table, best))
        points.most_per_recruit = SteadyCohorts::at(table, best);
    const auto rise = [&](double mortality) {
        return per_recruit(mortality + 1e-7) - per_recruit(mortality);
    };
    points.tenth_of_slope = first_root([&](double mortality) { return rise(mortality) / rise(0) - 0.1; });
    points.forty_percent = first_root(
        [&](double mortality) { return SteadyCohorts::at(table, mortality).spawning_ratio - 0.4; });
    return points;
}

Benchmarks Benchmarks::of(const Scenario& scenario) {
    std::optional<AgeRules> rules = space_competition::age_rules(scenario);
    if (!rules) {
        const double capacity = scenario.number("native.capacity");
        return {capacity, scenario.number("native.growth") * capacity / 4, capacity / 2, capacity / 2};
    }
    rules->recruitment = 1;  // good and bad years do not move the mark
    const AgeTable table(*rules);
    const SteadyCohorts best = maximum_yield(table);
    return {table.unfished_spawners(), best.yield.landed, best.stock, best.spawners};
}

}  // namespace baysim::lumped
