#pragma once

#include "baysim/sim/report/findings.hpp"
#include "baysim/sim/studies/fit/estimators.hpp"

namespace baysim::fitting {

/// Each adds the estimates, their warnings, the method's own statistics and its charts.
void report(const CatchSeries& series, const EquilibriumFit& fit, Findings& findings);
void report(const CatchSeries& series, const SchaeferFit& fit, Findings& findings);
void report(const CatchSeries& series, const ObservationErrorFit& fit, Findings& findings);

/// Adds fitted.toml: the scenario `extends`, with the fitted stock in it. `invaded_share` is the share of the
/// ground that an invader held while the series was recorded.
void add_scenario(const CatchSeries& series, const FittedStock& estimate, const std::string& extends,
                  double invaded_share, Findings& findings);

}  // namespace baysim::fitting
