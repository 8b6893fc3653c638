#pragma once

#include "baysim/sim/report/findings.hpp"
#include "baysim/sim/studies/designs.hpp"
#include "baysim/sim/studies/optimize/optimize.hpp"

namespace baysim {

Findings report_ensemble(const Study& study, const Tally& tally);
Findings report_sweep(const Study& study, const Request& request, const Tally& tally);
Findings report_comparison(const Study& study, const Request& request, const Tally& tally);

/// A comparison's two parts: the answer with its table, and the charts, maps and assumptions.
void add_ranking(Findings& findings, const Study& study, const Request& request, const Tally& tally);
void add_comparison_details(Findings& findings, const Study& study, const Tally& tally);

Findings report_frontier(const Optimised& result);

}  // namespace baysim
