#include "baysim/sim/models/space_competition/equilibrium.hpp"

#include <cmath>

#include "baysim/sim/models/shared/solvers/scalar.hpp"
#include "baysim/world/elementary.hpp"

namespace baysim::lumped {
namespace {

SustainedFishery most_profitable(const Schaefer& fishery, double theta) {
    if (theta == 1 || fishery.break_even_stock() >= fishery.capacity) return fishery.maximum_profit();
    const auto resting_at = [&](double stock) {
        const double effort =
            fishery.growth / fishery.catchability * (1 - elementary::pow(stock / fishery.capacity, theta));
        const double harvest = fishery.catchability * effort * stock;
        return SustainedFishery{stock, effort, harvest, fishery.price * harvest - fishery.cost * effort};
    };
    return resting_at(highest([&](double stock) { return resting_at(stock).profit; },
                              evenly(fishery.break_even_stock(), fishery.capacity, 9)));
}

}  // namespace

Containment Equilibria::at(double share) const {
    const Schaefer fishery = fishery_at(model, share);
    const SustainedFishery best = most_profitable(fishery, native_theta);
    const double rate = model.spread + model.spread_by_fishing * model.effort;
    const double removed =
        rate * model.invader_capacity * share * (1 - elementary::pow(share, invader_theta));
    const double hours = share > 0 ? removed / model.dredging_yield(share) : 0;
    return {share,       fishery.capacity, best.stock, best.effort,
            best.profit, removed,          hours,      model.control_cost * hours};
}

std::vector<double> Equilibria::break_even_shares() const {
    std::vector<double> shares;
    for (const Crossing& crossing :
         crossings([&](double share) { return at(share).net_benefit(); }, share_grid()))
        shares.push_back(crossing.at);
    return shares;
}

double Equilibria::fishery_break_even_share() const {
    return 1 - fishery_at(model, 0).break_even_stock() / model.capacity;
}

Containment Equilibria::optimum() const {
    const double share = highest([&](double level) { return at(level).net_benefit(); }, share_grid());
    if (at(share).net_benefit() <= 0) return at(1);
    return at(share < share_grid()[1] ? 0 : share);
}

SpaceCompetition with_elasticity(SpaceCompetition model, double elasticity, double biomass) {
    model.control_catchability *= elementary::pow(biomass, model.elasticity - elasticity);
    model.elasticity = elasticity;
    return model;
}

SpaceCompetition with_invader(SpaceCompetition model, double present_growth, double capacity) {
    model.initial_share *= model.invader_capacity / capacity;
    model.invader_capacity = capacity;
    model.spread = present_growth / (1 - model.initial_share);
    model.spread_by_fishing = 0;
    return model;
}

}  // namespace baysim::lumped
