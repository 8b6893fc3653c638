#pragma once

#include "baysim/sim/cli/command.hpp"
#include "baysim/sim/engine/checkpoints.hpp"
#include "baysim/sim/studies/designs.hpp"

// What the commands that can take long share.
namespace baysim {

/// `options`, with --resume and --checkpoint-every.
std::vector<Option> with_resume_options(std::vector<Option> options);

/// `options`, with those and --shard.
std::vector<Option> with_study_options(std::vector<Option> options);

/// Nothing without --out. Refuses --resume into a folder that holds something else than this scenario's work.
std::optional<CheckpointOptions> checkpoint_options(const Arguments& arguments, const Scenario& scenario);

/// The first operand, under the lumped assumptions if --mixed is given.
Scenario scenario_or_mixed(const Arguments& arguments);

inline const Option mixed_option{"mixed", "",
                                 "Impose the lumped assumptions: bay-wide dispersal, random tows and "
                                 "dredging, no season, noise, steaming cost or anchoring."};
inline const Option budget_option{"budget", "MONEY", "Replace the programme with this much money each year."};

/// Reads --runs, --strategies, --budget, --vary, --lumped and --shard, as far as the command has them, and
/// runs the study.
Findings conduct(const std::string& design, const Arguments& arguments);

}  // namespace baysim
