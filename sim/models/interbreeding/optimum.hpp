#pragma once

#include <optional>
#include <vector>

#include "baysim/sim/models/interbreeding/equations.hpp"

namespace baysim::lumped {

enum class Fishery { commercial, recreational, joint };

struct RiverOptimum {
    RiverYear year;
    /// lambda and mu, money/fish; none for a strain that is absent.
    std::optional<double> wild_shadow_price;
    std::optional<double> farmed_shadow_price;
};

struct RiverPath {
    std::vector<RiverYear> years;
    double present_value = 0;  ///< the first year is not discounted, as in the paper
};

/// One planner who sets the efforts of a fishery for the highest present value.
struct RiverPlanner {
    Interbreeding river;
    Fishery fishery = Fishery::commercial;
    double discount_rate = 0;  ///< yearly

    static RiverPlanner of(const Scenario& scenario);

    /// Every steady state found that meets the first-order conditions, from the highest yearly surplus down.
    /// The search covers the corners where a strain is lost or an effort is zero.
    std::vector<RiverOptimum> candidates() const;

    /// Without discounting, the best sustainable rent. With it, the candidate on which a long optimal path
    /// from the starting stocks settles. Nothing if there is none.
    std::optional<RiverOptimum> steady_state() const;

    /// By direct optimisation from the river's starting stocks, with a year's efforts taking at most 90% of a
    /// strain. Nothing if the search does not converge.
    std::optional<RiverPath> optimal_path(int years) const;

    /// The share that leaving a steady state adds to the value of 100 years, against holding it for the first
    /// 90. The problem is not concave, so fishing in pulses can beat a state that meets the first-order
    /// conditions. Nothing if a search does not converge.
    std::optional<double> gain_from_pulses(const RiverYear& steady) const;
};

}  // namespace baysim::lumped
