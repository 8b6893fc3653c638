#pragma once

#include "baysim/sim/engine/checkpoints.hpp"
#include "baysim/sim/engine/system.hpp"
#include "baysim/sim/report/findings.hpp"
#include "baysim/sim/studies/ranking.hpp"
#include "baysim/sim/studies/tally.hpp"

// What every report says about how far its figures can be taken.
namespace baysim {

/// Where cells, grounds or ticks are too coarse for a system, with the size that would do.
std::vector<std::string> too_coarse(const Scenario& scenario, const System& system);

/// Warns of that, of dates that never come, and of changes that cannot act.
void add_cautions(Findings& findings, const Scenario& scenario, const System& system);
/// The same for each arm.
void add_cautions(Findings& findings, const Study& study);

/// Warns of a budget that was not used up, with the reason.
void add_shortfall(Findings& findings, const std::string& name, const Shortfall& shortfall);
/// The same for each arm, by the mean of its runs.
void add_shortfalls(Findings& findings, const Study& study, const Tally& tally);

/// Says how the factors were found and what holds them. `beliefs` names what varies the `believed` keys, such
/// as "each replicate's draws".
void say_anchoring(Findings& findings, const Scenario& scenario,
                   const std::vector<std::string>& believed = {},
                   const std::string& beliefs = "each replicate's draws");

void warn_of_older_work(Findings& findings, OlderWork older);

/// For results of the lumped equations, if the scenario has years that differ.
void warn_of_years_alike(Findings& findings, const Scenario& scenario);

}  // namespace baysim
