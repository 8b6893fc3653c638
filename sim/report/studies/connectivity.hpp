#pragma once

#include "baysim/sim/report/findings.hpp"
#include "baysim/sim/studies/connectivity.hpp"

namespace baysim {

/// With `files`, it makes the matrix, the edge lists and the sites' outlines.
Findings findings_of(const ImpliedMatrix& result, bool files);

}  // namespace baysim
