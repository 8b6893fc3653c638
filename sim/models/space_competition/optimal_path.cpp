#include <algorithm>
#include <cmath>

#include "baysim/sim/models/shared/solvers/control.hpp"
#include "baysim/sim/models/space_competition/equilibrium.hpp"
#include "baysim/sim/models/space_competition/optimum.hpp"
#include "baysim/world/elementary.hpp"

namespace baysim::lumped {
namespace {

// A stock of zero has no logarithm, and one this small stays negligible over any horizon.
constexpr double log_of_nothing = -600;

/// The regulator's problem in steps. The states are log(X / K) and the log-odds of c, and the controls are
/// the efforts as shares of their bounds. A step joins the exact flows of growth, spread, fishing and
/// cleaning symmetrically, which is of second order and stable however fast any of them is.
struct SteppedBay {
    const Regulator& regulator;
    const SpaceCompetition& model = regulator.model;
    /// The yearly revenue at maximum yield, as the unit of money.
    double money = model.price > 0 ? (model.price* model.growth* model.capacity / 4) : 1;
    /// The rate at which full cleaning clears a fully invaded bay, 1/year.
    double clearing = model.most_control_hours * model.dredging_yield(1) / model.invader_capacity;

    template <class Number>
    Number grown(const Number& stock, const Number& odds, double years) const {
        const double growth = model.growth * years;
        return stock + growth -
               softplus<Number>(stock + softplus(odds) + elementary::log(elementary::expm1(growth)));
    }

    template <class Number>
    Number cleaned(const Number& odds, const Number& work) const {
        using elementary::exp, elementary::expm1, elementary::log1p;
        // The share falls by exp(-depth); under hyperdepletion, c^(1 - alpha) rises in step with the work.
        const double excess = model.elasticity - 1;
        const Number depth =
            excess == 0 ? work : log1p(excess * work * exp(-excess * softplus<Number>(-odds))) / excess;
        return odds - depth - log1p(-expm1(-depth) * exp(value_of(odds) < 40 ? odds : Number(40)));
    }

    template <class Number>
    Transition<Number> operator()(const Two<Number>& state, const Two<Number>& control, double years) const {
        using elementary::exp, elementary::expm1;
        const Number hours = regulator.most_fishing_hours * control[0];
        const Number spread = (model.spread + model.spread_by_fishing * hours) * (years / 2);
        const Number mortality = model.catchability * years * hours;
        const Number stock = grown(state[0], state[1], years / 2);
        Number odds = cleaned<Number>(state[1] + spread, clearing * years * control[1]) + spread;
        // Past this the native's ground is gone to the last digit.
        if (value_of(odds) > 30) odds = 30;
        const Number surplus =
            -model.price * model.capacity * exp(stock) * expm1(-mortality) -
            years * (model.fishing_cost * hours + model.control_cost * model.most_control_hours * control[1]);
        return {{grown<Number>(stock - mortality, odds, years / 2), odds},
                surplus * (elementary::exp(-regulator.discount_rate * years / 2) / money)};
    }

    /// Fine steps over the years that are shown and a few more, then coarse ones.
    double shown_years() const { return std::min(50.0, regulator.horizon() / 2); }

    ControlProblem problem() const {
        ControlProblem problem;
        problem.start = {std::max(log_of_nothing, elementary::log(model.initial_stock / model.capacity)),
                         std::clamp(elementary::log(model.initial_share / (1 - model.initial_share)),
                                    log_of_nothing, 30.0)};
        problem.discount_rate = regulator.discount_rate;
        const double fine = regulator.step / (model.growth > 3 ? 4 : model.growth > 1 ? 2 : 1);
        problem.lengths.assign(static_cast<std::size_t>(1.2 * shown_years() / fine), fine);
        problem.lengths.insert(
            problem.lengths.end(),
            static_cast<std::size_t>(std::ceil((regulator.horizon() - 1.2 * shown_years()) / (4 * fine))),
            4 * fine);
        problem.follow(*this);
        return problem;
    }

    /// The efforts that take the invader to a share, and the native to its golden rule, as fast as they can.
    /// No ground is cleared on which the native would be under `pace` times its golden rule.
    Policy approach(const ControlProblem& problem, const OptimalState& target, double pace = 0) const {
        const double goal = target.invaded_share;
        const double spreading_cost =
            -target.invasion_shadow_price * model.spread_by_fishing * goal * (1 - goal);
        return [this, &problem, goal, spreading_cost, pace](std::size_t step, const Two<double>& state) {
            const double years = problem.lengths[step];
            const double share = 1 / (1 + elementary::exp(-state[1]));
            Schaefer fishery = fishery_at(model, share);
            if (share > 0.99 * goal) fishery.cost += spreading_cost;
            const SustainedFishery golden = fishery.golden_rule(regulator.discount_rate);
            const double left = elementary::log(golden.stock / model.capacity) -
                                model.catchability * golden.effort * years / 2;
            const double wanted = golden.effort > 0 ? (grown(state[0], state[1], years / 2) - left) /
                                                          (model.catchability * years)
                                                    : 0;
            const double fishing = std::clamp(wanted / regulator.most_fishing_hours, 0.0, 1.0);
            const double filled = model.capacity * elementary::exp(state[0]) / golden.stock;
            const double level = pace > 0 ? std::max(goal, 1 - (1 - share) * filled / pace) : goal;
            if (level >= 1) return Two<double>{fishing, 0};
            if (level <= 0) return Two<double>{fishing, share > 1e-9 ? 1.0 : 0.0};

            const double spread =
                (model.spread + model.spread_by_fishing * regulator.most_fishing_hours * fishing) * years / 2;
            const double from = 1 / (1 + elementary::exp(-state[1] - spread));
            const double to = 1 / (1 + (1 / level - 1) * elementary::exp(spread));
            const double excess = model.elasticity - 1;
            const double work =
                excess == 0 ? elementary::log(from / to)
                            : (elementary::pow(to, -excess) - elementary::pow(from, -excess)) / excess;
            return Two<double>{fishing, std::clamp(work / (clearing * years), 0.0, 1.0)};
        };
    }

    /// Dear cleaning is best paced to the native's recovery, since empty ground earns nothing.
    Policy best_approach(const ControlProblem& problem, const OptimalState& target) const {
        Policy best = approach(problem, target);
        if (target.invaded_share >= 1) return best;
        double most = follow_policy(problem, best).value;
        for (const double pace : {0.5, 0.7, 0.85}) {
            Policy paced = approach(problem, target, pace);
            if (const double value = follow_policy(problem, paced).value; value > most) {
                most = value;
                best = std::move(paced);
            }
        }
        return best;
    }
};

}  // namespace

double Regulator::horizon() const {
    return discount_rate > 0.02 ? std::max(20.0, std::round(10 / discount_rate)) : 500;
}

double Regulator::value_of_approach(const OptimalState& target) const {
    const SteppedBay bay{*this};
    const ControlProblem problem = bay.problem();
    return bay.money * follow_policy(problem, bay.best_approach(problem, target)).value;
}

std::optional<OptimalPath> Regulator::optimal_path() const {
    const SteppedBay bay{*this};
    const ControlProblem problem = bay.problem();
    // The first search knows nothing of the steady state, so its arrival there is evidence. The problem has
    // more than one local optimum, and a simple plan that beats the search starts another.
    std::optional<ControlPath> best = optimal_control(
        problem, bay.approach(problem, {.invaded_share = std::clamp(model.initial_share, 1e-6, 0.5)}));
    for (const OptimalState& target : {steady_state(), OptimalState{}}) {
        const Policy plan = bay.best_approach(problem, target);
        const double value = follow_policy(problem, plan).value;
        const double to_beat = value - 1e-6 * (1 + std::abs(value));
        if (best && best->value >= to_beat) continue;
        best = optimal_control(problem, plan);
        if (best && best->value < to_beat) best.reset();
    }
    if (!best ||
        bay.money * (best->value + 1e-6 * (1 + std::abs(best->value))) < value_of_approach(steady_state()))
        return std::nullopt;

    OptimalPath path{{}, bay.money * best->value};
    const auto level = [](double logarithm) {
        return logarithm < log_of_nothing / 2 ? 0 : elementary::exp(logarithm);
    };
    for (std::size_t k = 0; static_cast<double>(k) * problem.lengths[0] <= bay.shown_years(); ++k) {
        path.points.push_back(
            {static_cast<double>(k) * problem.lengths[0], model.capacity * level(best->states[k][0]),
             level(-softplus(-best->states[k][1])), most_fishing_hours * best->controls[k][0],
             model.most_control_hours * best->controls[k][1]});
    }
    return path;
}

}  // namespace baysim::lumped
