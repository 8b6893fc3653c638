#pragma once

#include <vector>

#include "baysim/sim/studies/decision/effects.hpp"

namespace baysim {

/// Where another choice beats the leader.
struct Flip {
    std::size_t key = 0;
    std::size_t choice = 0;
    // For a number: the nearest values drawn on each side of the threshold, and the side on which it wins.
    double below = 0;
    double above = 0;
    bool wins_above = false;
    std::vector<std::size_t> names{};  ///< for a name: those under which it wins
    double share = 0;                  ///< of the runs that are there
    double advantage = 0;              ///< its mean lead in those

    /// The roundest number between `below` and `above`, or very near if they are close.
    double threshold() const;
};

/// What finding out would change, in the unit of the scores.
struct Learning {
    std::vector<double> by_key;  ///< the expected value of knowing one key before choosing
    std::vector<Flip> flips;     ///< at most one for a key, the most valuable first
};

/// `drawn` is by key and `scores` by choice, and then both by run.
Learning worth_of_learning(const Effects& effects, const std::vector<Unknown>& unknowns,
                           const std::vector<std::vector<double>>& drawn,
                           const std::vector<std::vector<double>>& scores);

}  // namespace baysim
