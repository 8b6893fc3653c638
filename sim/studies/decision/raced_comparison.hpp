#pragma once

#include "baysim/sim/studies/aim.hpp"
#include "baysim/sim/studies/decision/race.hpp"
#include "baysim/sim/studies/designs.hpp"
#include "baysim/sim/studies/stages.hpp"

namespace baysim {

/// A comparison that only names the best. The race's entrants are the study's arms.
struct RacedComparison {
    std::unique_ptr<Study> study;
    Request request;
    Aim aim;
    Race race;
    std::optional<Scenario> rough{};  ///< the belief of the rough runs, if it can have any
    Tally tally{*study};              ///< of the fine runs
};

/// Refuses an objective that is not a mean.
RacedComparison race_comparison(const Scenario& given, const Request& request,
                                Stages& stages = Stages::none());

}  // namespace baysim
