#pragma once

#include <string>

#include "baysim/sim/engine/checkpoints.hpp"
#include "baysim/sim/studies/tally.hpp"

namespace baysim {

/// The `index`th of `count` equal parts of a study's jobs, from 0.
struct Shard {
    std::uint64_t index = 0;
    std::uint64_t count = 1;

    bool holds(std::uint64_t job) const { return job % count == index; }
};

/// Runs the shard's jobs that the tally lacks, on all threads of all ranks. Every rank must call it; the
/// tally and the checkpoints that count are rank 0's. An empty label shows no progress.
void run_jobs(const Study& study, Tally& tally, const std::string& label, Shard shard = {},
              Checkpoints* checkpoints = nullptr);

/// Runs all of a study, in which an arm that cannot run just fails. Every rank gets the tally.
Tally run_unchecked(const Study& study, const std::string& label);

/// The same, after refusing such an arm.
Tally run_study(const Study& study, const std::string& label);

}  // namespace baysim
