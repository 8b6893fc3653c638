#pragma once

#include <vector>

#include "baysim/sim/studies/aim.hpp"
#include "baysim/sim/studies/tally.hpp"

namespace baysim {

/// How one arm did. Differences are taken replicate by replicate.
struct Standing {
    std::size_t arm = 0;
    Estimate npv;
    Estimate gain;    ///< over the first arm
    Estimate behind;  ///< the leader's NPV less this one's, with an interval widened for the number of pairs
    bool told_apart = false;  ///< from the leader, by the objective
    double control_cost = 0;  ///< mean present value
    /// What the extra cost over the first arm brings in, for each unit; NaN if there is none.
    double benefit_cost = 0;
    double chance_best = 0;  ///< share of replicates that it wins; ties are shared
    double worst_decile = 0;
    double viability = 0;
    double final_invaded_share = 0;
    double final_headline = 0;
    double final_extent = 0;

    Spread gain_spread;
    bool contends = true;  ///< otherwise it is only shown, and has no chance of being best and no regret
    // In the objective's unit.
    double merit = 0;  ///< the mean outcome, or that of the worst tenth
    Estimate change;   ///< of the outcome, from the first arm's
    Spread change_spread;
    double mean_regret = 0;  ///< how far it falls short of each replicate's best
    double worst_regret = 0;
};

/// The contenders first, from the best; a tie goes to the higher NPV. With none named, all arms contend.
std::vector<Standing> rank_arms(const Study& study, const Tally& tally, const Aim& aim = {},
                                const std::vector<std::size_t>& contenders = {});

/// The mean share of its budget that an arm leaves unspent, and the main reason.
Shortfall mean_shortfall(const Study& study, const Tally& tally, std::size_t arm);

}  // namespace baysim
