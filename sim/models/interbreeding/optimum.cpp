#include "baysim/sim/models/interbreeding/optimum.hpp"

#include <algorithm>
#include <cmath>

#include "baysim/sim/models/shared/solvers/control.hpp"
#include "baysim/sim/scenario/scenario.hpp"
#include "baysim/world/elementary.hpp"

namespace baysim::lumped {
namespace {

constexpr double log_of_absence = -200;

/// The planner's problem. The states are the logarithms of the stocks over their capacities, and the controls
/// are net days and angler days as shares of their bounds.
struct PlannedRiver {
    const RiverPlanner& planner;
    const Interbreeding& river = planner.river;
    bool nets = planner.fishery != Fishery::recreational;
    bool rods = planner.fishery != Fishery::commercial;
    double most_rate = nets && rods ? 0.45 : 0.9;
    double most_nets =
        nets ? most_rate / std::max(river.wild.net_catchability, river.farmed.net_catchability) : 0;
    double most_rods =
        rods ? most_rate / std::max(river.wild.rod_catchability, river.farmed.rod_catchability) : 0;
    /// About a good year's surplus, as the unit of money.
    double money = 1e-9 +
                   (nets ? std::max(river.wild.price, river.farmed.price) *
                               (river.wild.growth * river.wild.capacity / 4 + river.influx)
                         : 0) +
                   (rods ? elementary::pow(river.angling.choke_price + river.angling.quality_price, 2) /
                               (4 * river.angling.slope)
                         : 0);

    /// Natural growth less harvest, for each fish.
    template <class Number>
    static Number net_rate(const Strain& strain, const Number& own, const Number& other,
                           const Number& log_ratio, const Two<Number>& days) {
        using elementary::exp, elementary::expm1;
        const Number fitness = value_of(log_ratio) > elementary::log(50 / strain.resistance)
                                   ? Number(1)
                                   : -expm1(-strain.resistance * exp(log_ratio));
        const Number rate =
            strain.growth * fitness * (1.0 - (own + strain.competition * other) / strain.capacity) -
            strain.net_catchability * days[0] - strain.rod_catchability * days[1];
        return value_of(rate) > -0.9999 ? rate : Number(-0.9999);
    }

    template <class Number>
    Transition<Number> operator()(const Two<Number>& state, const Two<Number>& control,
                                  double /*length*/) const {
        using elementary::exp, elementary::expm1, elementary::log, elementary::log1p;
        const Number wild = river.wild.capacity * exp(state[0]);
        const Number farmed = river.farmed.capacity * exp(state[1]);
        const Number log_ratio =
            state[0] - state[1] + elementary::log(river.wild.capacity / river.farmed.capacity);
        const Two<Number> days{most_nets * control[0], most_rods * control[1]};
        const Number farmed_rate = net_rate<Number>(river.farmed, farmed, wild, -log_ratio, days);
        const Angling& angling = river.angling;
        const Number quality = -expm1(-angling.quality_rate * (river.wild.rod_catchability * wild +
                                                               river.farmed.rod_catchability * farmed));
        const Number surplus =
            days[0] * (river.wild.price * river.wild.net_catchability * wild +
                       river.farmed.price * river.farmed.net_catchability * farmed - river.net_cost) +
            days[1] * (angling.choke_price - angling.permit_cost + angling.quality_price * quality -
                       angling.slope / 2 * days[1]);
        return {{state[0] + log1p(net_rate(river.wild, wild, farmed, log_ratio, days)),
                 river.influx > 0 ? log((farmed * (1.0 + farmed_rate) + river.influx) / river.farmed.capacity)
                                  : state[1] + log1p(farmed_rate)},
                surplus / money};
    }

    ControlProblem problem(int years) const {
        ControlProblem problem;
        problem.start = {
            std::max(log_of_absence, elementary::log(river.wild.initial / river.wild.capacity)),
            std::max(log_of_absence, elementary::log(river.farmed.initial / river.farmed.capacity))};
        problem.lengths.assign(static_cast<std::size_t>(years), 1);
        problem.discount_rate = elementary::log1p(planner.discount_rate);
        problem.follow(*this);
        return problem;
    }

    RiverYear year_at(const Two<double>& state, const Two<double>& control) const {
        const auto fish = [](const Strain& strain, double level) {
            return level < log_of_absence / 2 ? 0 : strain.capacity * elementary::exp(level);
        };
        return river.year(fish(river.wild, state[0]), fish(river.farmed, state[1]), most_nets * control[0],
                          most_rods * control[1]);
    }

    /// Solves for the strains that are present and the efforts that are made, from one guess of the stocks.
    std::optional<RiverOptimum> rest_from(const ControlProblem& problem, Two<double> stocks,
                                          Two<bool> fished) const {
        const Two<bool> present{stocks[0] > 0, stocks[1] > 0};
        const double effort = (present[0] ? river.wild.growth : river.farmed.growth) * 0.4 / most_rate /
                              (fished[0] && fished[1] ? 2 : 1);
        RestPoint guess{{present[0] ? elementary::log(stocks[0]) : log_of_absence,
                         present[1] ? elementary::log(stocks[1]) : log_of_absence},
                        {fished[0] ? effort : 0, fished[1] ? effort : 0}};
        const double worth = std::max(0.1, problem.step(guess.state, guess.control, 1).reward) /
                             std::max(1e-3, effort * most_rate);
        guess.costate = {worth * stocks[0], worth * stocks[1]};
        const std::optional<RestPoint> rest = rest_point(problem, guess, present, fished);
        if (!rest) return std::nullopt;
        for (const std::size_t i : {0U, 1U}) {
            if (fished[i] ? rest->control[i] <= 0 : rest->control_slope[i] > 1e-9) return std::nullopt;
            if (present[i] && rest->state[i] < elementary::log(1e-9)) return std::nullopt;
        }
        RiverOptimum optimum{year_at(rest->state, rest->control), {}, {}};
        if (present[0]) optimum.wild_shadow_price = money * rest->costate[0] / optimum.year.wild;
        if (present[1]) optimum.farmed_shadow_price = money * rest->costate[1] / optimum.year.farmed;
        return optimum;
    }
};

/// In capacities.
double stock_distance(const Interbreeding& river, const RiverYear& a, const RiverYear& b) {
    return std::hypot((a.wild - b.wild) / river.wild.capacity, (a.farmed - b.farmed) / river.farmed.capacity);
}

}  // namespace

RiverPlanner RiverPlanner::of(const Scenario& scenario) {
    const std::string& name = scenario.text("lumped.fishery");
    return {Interbreeding::of(scenario),
            name == "commercial"     ? Fishery::commercial
            : name == "recreational" ? Fishery::recreational
                                     : Fishery::joint,
            scenario.number("economy.discount_rate")};
}

std::vector<RiverOptimum> RiverPlanner::candidates() const {
    const PlannedRiver planned{*this};
    const ControlProblem problem = planned.problem(1);
    std::vector<Two<double>> guesses;  // stocks over capacities
    for (const double total : {0.25, 0.5, 0.7, 0.95}) {
        for (const double share : {0.0, 0.05, 0.2, 0.35, 0.5, 0.65, 0.8, 0.95, 1.0}) {
            const bool wild_possible = share == 1 || river.wild.initial > 0;
            const bool farmed_possible =
                share == 0 ? river.influx == 0 : river.influx > 0 || river.farmed.initial > 0;
            if (wild_possible && farmed_possible) guesses.push_back({total * (1 - share), total * share});
        }
    }
    std::vector<RiverOptimum> found;
    for (const Two<bool> fished : {Two<bool>{true, false}, {false, true}, {true, true}, {false, false}}) {
        if ((fished[0] && !planned.nets) || (fished[1] && !planned.rods)) continue;
        for (const Two<double>& stocks : guesses) {
            const std::optional<RiverOptimum> state = planned.rest_from(problem, stocks, fished);
            const auto same = [&](const RiverOptimum& other) {
                return state && stock_distance(river, other.year, state->year) < 1e-6;
            };
            if (state && std::none_of(found.begin(), found.end(), same)) found.push_back(*state);
        }
    }
    std::stable_sort(found.begin(), found.end(), [](const RiverOptimum& a, const RiverOptimum& b) {
        return a.year.surplus() > b.year.surplus();
    });
    return found;
}

std::optional<RiverOptimum> RiverPlanner::steady_state() const {
    const std::vector<RiverOptimum> found = candidates();
    if (found.empty()) return std::nullopt;
    if (discount_rate == 0 || found.size() == 1) return found[0];
    // With discounting the way there counts too, so the highest yearly surplus need not be the best.
    constexpr int years = 150;
    const std::optional<RiverPath> path = optimal_path(years);
    if (!path) return std::nullopt;
    const RiverYear& late = path->years[years * 2 / 3];
    return *std::min_element(found.begin(), found.end(), [&](const RiverOptimum& a, const RiverOptimum& b) {
        return stock_distance(river, a.year, late) < stock_distance(river, b.year, late);
    });
}

std::optional<RiverPath> RiverPlanner::optimal_path(int years) const {
    const PlannedRiver planned{*this};
    const ControlProblem problem = planned.problem(years);
    std::optional<ControlPath> best;
    // Light and heavy fishing can lead to different local optima, with and without the wild stock.
    for (const double pressure : {0.1, 0.5, 0.9}) {
        const double effort = std::min(0.9, pressure * river.wild.growth / 0.9);
        const std::optional<ControlPath> path =
            optimal_control(problem, [&](std::size_t, const Two<double>&) {
                return Two<double>{effort, effort};
            });
        if (path && (!best || path->value > best->value)) best = path;
    }
    if (!best) return std::nullopt;
    RiverPath path{{}, planned.money * best->value};
    for (std::size_t k = 0; k < best->controls.size(); ++k)
        path.years.push_back(planned.year_at(best->states[k], best->controls[k]));
    return path;
}

std::optional<double> RiverPlanner::gain_from_pulses(const RiverYear& steady) const {
    RiverPlanner settled = *this;
    settled.river.wild.initial = steady.wild;
    settled.river.farmed.initial = steady.farmed;
    const std::optional<RiverPath> free = settled.optimal_path(100);
    const std::optional<RiverPath> ending = settled.optimal_path(10);
    if (!free || !ending) return std::nullopt;
    double held = ending->present_value;
    for (int year = 0; year < 90; ++year) held = steady.surplus() + held / (1 + discount_rate);
    return free->present_value / held - 1;
}

}  // namespace baysim::lumped
