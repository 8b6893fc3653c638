#pragma once

#include "baysim/sim/studies/designs.hpp"

namespace baysim {

/// One thing that a sweep varies: a key, or the strategy.
struct Factor {
    std::string key;
    std::vector<std::string> levels;
};

/// Those of --vary, and last the strategy if any are named.
std::vector<Factor> factors_of(const Request& request);

/// Every combination of levels, with the first factor changing fastest.
std::vector<std::vector<std::string>> combinations_of(const std::vector<Factor>& factors);

/// An arm for each combination.
Study plan_sweep(const Scenario& scenario, const Request& request);

}  // namespace baysim
