#pragma once

#include "baysim/sim/scenario/limits.hpp"
#include "baysim/sim/studies/study.hpp"

// What work will take of memory and of time, found before it starts.
namespace baysim {

/// What a study holds besides its runs in hand: its tally, the report's tables, and the set-ups of its draws.
Holdings holdings_of(const Study& study);

/// Refuses a study whose hungriest arm, run on every thread, would pass the memory together with those and
/// `more` bytes. Then says how long so many `runs` of its arms will take, if that is hours.
void size_up(const Study& study, double runs, double more = 0);

}  // namespace baysim
