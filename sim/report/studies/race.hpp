#pragma once

#include "baysim/sim/report/findings.hpp"
#include "baysim/sim/studies/decision/raced_comparison.hpp"

namespace baysim {

Findings findings_of(const RacedComparison& raced);

}  // namespace baysim
