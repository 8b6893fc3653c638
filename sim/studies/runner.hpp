#pragma once

#include <string>

#include "baysim/sim/studies/jobs.hpp"
#include "baysim/sim/studies/tally.hpp"

namespace baysim {

/// Runs the shard's jobs that the tally lacks, on all threads of all ranks. Every rank must call it; the
/// tally and the checkpoints that count are rank 0's. With a label it shows progress, and first sizes up the
/// work.
void run_jobs(const Study& study, Tally& tally, const std::string& label, Shard shard = {},
              Checkpoints* checkpoints = nullptr);

/// Runs all of a study, in which an arm that cannot run just fails. Every rank gets the tally. It is no
/// part of the `checkpoints`, which are only saved meanwhile.
Tally run_unchecked(const Study& study, const std::string& label, Checkpoints* checkpoints = nullptr);

/// The same, after refusing such an arm.
Tally run_study(const Study& study, const std::string& label);

}  // namespace baysim
