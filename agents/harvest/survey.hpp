#pragma once

#include <functional>
#include <span>

#include "baysim/agents/control/rules.hpp"
#include "baysim/world/random.hpp"

namespace baysim {

/// A cell as a survey meets it.
struct Sampled {
    double weight = 0;  ///< its chance of being sampled, relative to the others
    double share = 0;   ///< of the looks there that have what is sought
};

/// An unbiased estimate of the weighted mean share over some cells, from samples that miss part of what is
/// there. It is 0 without samples.
double surveyed_share(const SurveyRules& rules, int samples, std::span<const Cell> cells,
                      const std::function<Sampled(Cell)>& sampled, Stream luck);

}  // namespace baysim
