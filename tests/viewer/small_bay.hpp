#pragma once

#include <string>
#include <vector>

namespace baysim::test {

/// Changes that make Saint-Brieuc quick to run.
inline const std::vector<std::string> coarse_and_short{"bay.cell_m=400", "time.years=6"};

}  // namespace baysim::test
