#pragma once

#include "baysim/agents/control/programme.hpp"

namespace baysim {

/// When a strategy acts, and on how much money.
struct Mandate {
    int first_year = 1;
    double budget = unlimited;  ///< money/year
    double trigger_share = 0;   ///< the least invaded share, as known, at which it acts in a year
};

/// What a fishery may do in a year. Effort is cut evenly, and fishing stops when the catch is reached.
struct Caps {
    double effort = unlimited;
    double native_catch = unlimited;

    /// The share of a yearly effort that may be made.
    double share_of(double wanted_effort) const {
        return wanted_effort > effort ? effort / wanted_effort : 1;
    }
    /// The share of a catch that may still be landed.
    double share_of(double wanted_catch, double landed) const {
        return wanted_catch > native_catch - landed
                   ? (native_catch > landed ? (native_catch - landed) / wanted_catch : 0)
                   : 1;
    }
};

}  // namespace baysim
