#pragma once

#include "baysim/sim/studies/study.hpp"

// What work will take of memory and of time, found before it starts.
namespace baysim {

struct Workload {
    double runs = 0;   ///< still to make
    double rows = 0;   ///< of runs, that a tally will keep
    double bytes = 0;  ///< of whatever else is kept of them
};

/// Refuses a study whose hungriest arm, run on every thread, would pass the memory together with its results
/// and the set-ups of its draws. Then says how long the runs will take, if that is hours.
void size_up(const Study& study, const Workload& load);

}  // namespace baysim
