#pragma once

#include <vector>

#include "baysim/sim/models/space_competition/equations.hpp"

namespace baysim::lumped {

/// The invader held at one level for ever, and the native fished for the most profit.
struct Containment {
    double share = 0;
    double native_capacity = 0;  ///< t
    double native_stock = 0;     ///< t
    double fishing_effort = 0;   ///< h/year
    double fishery_profit = 0;   ///< money/year
    double removed = 0;          ///< t/year
    double control_effort = 0;   ///< h/year
    double control_cost = 0;     ///< money/year

    double net_benefit() const { return fishery_profit - control_cost; }
};

/// The equilibrium analysis of Frésard and Boncoeur (2006), which does not discount. As in the paper, the
/// invader's rate is a constant: the scenario's, at the scenario's fishing effort.
struct Equilibria {
    SpaceCompetition model;
    /// Growth is r X (1 - (X/K)^theta), as in the paper's footnotes 5 and 13.
    double native_theta = 1;
    double invader_theta = 1;

    /// At share 0 there is nothing left to dredge.
    Containment at(double share) const;
    /// The shares at which the fishery's profit just pays for containment, in order.
    std::vector<double> break_even_shares() const;
    /// The share past which no fishing pays. Negative if none ever does.
    double fishery_break_even_share() const;
    /// Eradication has share 0, and laissez-faire share 1.
    Containment optimum() const;
    /// The yearly net benefit lost to the invasion, at the optimum (equation 30).
    double social_cost() const { return at(0).net_benefit() - optimum().net_benefit(); }
};

/// The same bay with another elasticity, and the catchability that keeps the yield of an hour's dredging at
/// `biomass` tonnes of invader.
SpaceCompetition with_elasticity(SpaceCompetition model, double elasticity, double biomass);

/// The same starting biomass of invader, with another present growth rate and capacity (Table 4).
SpaceCompetition with_invader(SpaceCompetition model, double present_growth, double capacity);

}  // namespace baysim::lumped
