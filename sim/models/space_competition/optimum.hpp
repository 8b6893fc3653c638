#pragma once

#include <optional>
#include <vector>

#include "baysim/sim/models/space_competition/equations.hpp"

namespace baysim::lumped {

/// Where the best management of both efforts comes to rest.
struct OptimalState {
    enum class Kind {
        interior,       ///< both stocks last, and the invader is held down
        eradication,    ///< less invader is always better, so there is no interior optimum
        laissez_faire,  ///< no level is worth holding
    };
    Kind kind = Kind::laissez_faire;
    double native_stock = 0;  ///< t
    double invaded_share = 1;
    double fishing_effort = 0;         ///< h/year
    double control_effort = 0;         ///< h/year; may exceed what the dredgers can do
    double native_shadow_price = 0;    ///< money/t
    double invasion_shadow_price = 0;  ///< money for the whole bay; for an interior optimum only
    double net_benefit = 0;            ///< money/year
};

struct OptimalPath {
    struct Point {
        double time = 0;  ///< years from the start
        double native_stock = 0;
        double invaded_share = 0;
        double fishing_effort = 0;  ///< h/year, until the next point
        double control_effort = 0;
    };
    std::vector<Point> points;  ///< over the years that the horizon's end does not disturb
    double present_value = 0;   ///< over the whole horizon
};

/// The regulator's problem of Frésard and Ropars-Collet (2014): choose both efforts for the highest present
/// value, in continuous time with continuous discounting. The scenario's own effort and programme play no
/// part.
struct Regulator {
    SpaceCompetition model;
    double discount_rate = 0;
    double most_fishing_hours = 0;  ///< h/year; the bound on cleaning is the model's

    double step = 0.125;  ///< years; the longest step of a path's early part

    static Regulator of(const Scenario& scenario);

    /// From the maximum principle.
    OptimalState steady_state() const;

    /// Years that stand for the infinite horizon: what lies past them weighs under e^-10, if the discount
    /// rate is 2% or more.
    double horizon() const;

    /// By direct optimisation from the model's starting stocks. Nothing if the search does not converge.
    std::optional<OptimalPath> optimal_path() const;

    /// The present value of going to a steady state as fast as the bounds, and the native's recovery, allow,
    /// and staying. It is a close lower bound of the best path there, at a hundredth of the work.
    double value_of_approach(const OptimalState& target) const;

    /// The same with no cleaning, and the stock kept at the golden rule of its shrinking ground.
    double value_of_laissez_faire() const { return value_of_approach({}); }
};

}  // namespace baysim::lumped
