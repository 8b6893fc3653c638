#pragma once

#include "baysim/sim/output/findings.hpp"
#include "baysim/sim/scenario/scenario.hpp"

namespace baysim {

struct PriorityOptions {
    double hectares = 1500;    ///< of the best ground, from which patches are drawn
    std::size_t patches = 50;  ///< most to list
};

/// The present value of clearing one more hectare in each cell, and the patches where that pays best.
Findings map_priorities(const Scenario& given, const PriorityOptions& options);

}  // namespace baysim
