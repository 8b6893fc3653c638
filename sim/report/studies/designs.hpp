#pragma once

#include "baysim/sim/report/findings.hpp"
#include "baysim/sim/studies/decision/decision.hpp"
#include "baysim/sim/studies/designs.hpp"
#include "baysim/sim/studies/optimize/optimize.hpp"

namespace baysim {

Findings report_ensemble(const Study& study, const Tally& tally);
Findings report_sweep(const Study& study, const Request& request, const Tally& tally);
Findings report_comparison(const Study& study, const Request& request, const Tally& tally);

// A comparison's parts, in their order.
/// The page that a manager reads.
void add_brief(Findings& findings, const Study& study, const Tally& tally, const Decision& decision);
/// The tables and charts behind it.
void add_ranking(Findings& findings, const Study& study, const Request& request, const Tally& tally,
                 const Decision& decision);
/// The years, the maps and the assumptions.
void add_comparison_details(Findings& findings, const Study& study, const Tally& tally,
                            const Decision& decision);

Findings report_frontier(const Optimised& result);

}  // namespace baysim
