// The current-value Hamiltonian, with y(c) the share that an hour of cleaning clears:
//
//     H = (P q1 X - C1) E1 - C2 E2 + lambda (r X (1 - X / (K (1 - c))) - q1 E1 X)
//         + mu ((s + g E1) c (1 - c) - y(c) E2)
//
// At rest, dH/dE2 = 0 gives mu = -C2 / y(c). Then dH/dE1 = 0 and the equation of lambda are the golden rule
// of a fishery whose hour costs C1 - mu g c (1 - c). That leaves the equation of mu, in c alone.
#include "baysim/sim/models/space_competition/optimum.hpp"

#include <cmath>

#include "baysim/sim/models/shared/solvers/scalar.hpp"
#include "baysim/sim/models/space_competition/equilibrium.hpp"
#include "baysim/sim/scenario/scenario.hpp"

namespace baysim::lumped {
namespace {

/// The golden rule, as far as the fleet's hours allow.
SustainedFishery bounded_golden_rule(const Regulator& regulator, const Schaefer& fishery) {
    return fishery.at_effort(
        std::min(fishery.golden_rule(regulator.discount_rate).effort, regulator.most_fishing_hours));
}

/// The state that meets every condition but the equation of mu.
OptimalState resting_at(const Regulator& regulator, double share) {
    const SpaceCompetition& model = regulator.model;
    const double cleared_in_an_hour = model.dredging_yield(share) / model.invader_capacity;
    const double invasion_price = -model.control_cost / cleared_in_an_hour;
    Schaefer fishery = fishery_at(model, share);
    fishery.cost -= invasion_price * model.spread_by_fishing * share * (1 - share);
    const SustainedFishery state = bounded_golden_rule(regulator, fishery);
    const double hours =
        (model.spread + model.spread_by_fishing * state.effort) * share * (1 - share) / cleared_in_an_hour;
    const double native_price = model.price * model.catchability * state.effort /
                                (regulator.discount_rate + model.growth * state.stock / fishery.capacity);
    return {OptimalState::Kind::interior,
            state.stock,
            share,
            state.effort,
            hours,
            native_price,
            invasion_price,
            model.price * state.harvest - model.fishing_cost * state.effort - model.control_cost * hours};
}

/// The yearly gain from holding a little less invader, less its cost.
double gain_from_cleaning(const Regulator& regulator, double share) {
    const SpaceCompetition& model = regulator.model;
    const OptimalState state = resting_at(regulator, share);
    const double spread = model.spread + model.spread_by_fishing * state.fishing_effort;
    const double crowding = state.native_stock / (1 - share);
    return state.native_shadow_price * model.growth * crowding * crowding / model.capacity +
           state.invasion_shadow_price *
               (regulator.discount_rate + spread * (model.elasticity * (1 - share) - (1 - 2 * share)));
}

}  // namespace

Regulator Regulator::of(const Scenario& scenario) {
    return {SpaceCompetition::of(scenario), scenario.number("economy.discount_rate"),
            scenario.number("lumped.max_fishing_effort")};
}

OptimalState Regulator::steady_state() const {
    const Function gain = [&](double share) { return gain_from_cleaning(*this, share); };
    if (gain(share_grid()[0]) > 0) {
        const SustainedFishery state = bounded_golden_rule(*this, fishery_at(model, 0));
        return {OptimalState::Kind::eradication,
                state.stock,
                0,
                state.effort,
                0,
                resting_at(*this, share_grid()[0]).native_shadow_price,
                0,
                state.profit};
    }
    // Where the gain falls through zero, near full invasion, the conditions hold too; but that root repels.
    OptimalState best;
    for (const Crossing& root : crossings(gain, share_grid())) {
        const OptimalState state = resting_at(*this, root.at);
        if (root.rising && (best.kind != state.kind || state.net_benefit > best.net_benefit)) best = state;
    }
    return best;
}

}  // namespace baysim::lumped
