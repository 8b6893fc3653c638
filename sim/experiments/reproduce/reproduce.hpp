#pragma once

#include <string>
#include <vector>

#include "baysim/sim/output/findings.hpp"

namespace baysim {

/// Recomputes every row of data/published-figures.csv from the shipped scenarios, and fails on a miss. Each
/// KEY=VALUE change applies to the scenarios that have the key.
Findings reproduce(const std::vector<std::string>& changes = {});

}  // namespace baysim
