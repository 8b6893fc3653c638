#pragma once

#include "baysim/world/ecology/movement.hpp"

namespace baysim {

/// The symbols are Liu, Olaussen and Skonhoft's (2014) for wild fish, then for farmed ones.
struct StrainRules {
    double growth = 0;       ///< r, s; 1/year
    double capacity = 0;     ///< K_X, K_Y; fish
    double competition = 0;  ///< beta, b: the stock effect
    double resistance = 0;   ///< gamma, a: the growth effect
};

/// Wild and farmed salmon, which compete and interbreed in each cell.
struct Salmon {
    /// An amount of each strain.
    struct Both {
        double wild = 0;
        double farmed = 0;
    };

    Stock wild;
    Stock farmed;
    Stock escaped;   ///< this year; as in the paper, they breed and are fished from the next
    Both opening{};  ///< of the year, less `escaped`

    void open_year() { opening = {wild.total(), farmed.total()}; }
    /// Returns the growth.
    Both grow(const StrainRules& wild_rules, const StrainRules& farmed_rules, double years);
    void settle_escapees();

    void serialize(Archive& archive) { archive(wild, farmed, escaped, opening.wild, opening.farmed); }
};

}  // namespace baysim
