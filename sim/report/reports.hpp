#pragma once

#include "baysim/sim/report/findings.hpp"
#include "baysim/sim/studies/calibration/calibrate.hpp"
#include "baysim/sim/studies/calibration/score.hpp"
#include "baysim/sim/studies/check.hpp"
#include "baysim/sim/studies/optimize/optimize.hpp"
#include "baysim/sim/studies/priority.hpp"
#include "baysim/sim/studies/reproduce/reproduce.hpp"
#include "baysim/sim/studies/sensitivity/sensitivity.hpp"
#include "baysim/sim/studies/shards.hpp"
#include "baysim/sim/studies/single_run.hpp"

namespace baysim {

// What each study returns, in sentences, tables, charts and maps.

Findings findings_of(const StudyResult& result);
Findings findings_of(const CheckResult& result);
Findings findings_of(const std::vector<Verdict>& verdicts);
Findings findings_of(const Priorities& result);
Findings findings_of(const Optimised& result);
Findings findings_of(const Sensitivity& found);
/// The files are posterior.csv, and a scenario.toml that draws from it.
Findings findings_of(const Calibrated& result);
/// `start` is the scenario's system before its first tick.
Findings findings_of(const Scores& scores, const System& start);

/// A run is drawn as it goes, so this calls run_once itself. With checkpoint options, which mean that files
/// will be written, it makes the maps, and a recording if `recorded_per_year` is above 0.
Findings findings_of_a_run(const Scenario& scenario, const std::optional<CheckpointOptions>& keeping = {},
                           int recorded_per_year = 0);

/// The lumped trajectory, and the analysis of a built-in model.
Findings findings_of_equations(const Scenario& scenario);

}  // namespace baysim
