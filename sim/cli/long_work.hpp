#pragma once

#include "baysim/sim/cli/command.hpp"
#include "baysim/sim/engine/checkpoints.hpp"
#include "baysim/sim/studies/designs.hpp"
#include "baysim/sim/studies/jobs.hpp"

// What the commands that can take long share.
namespace baysim {

/// `options`, with --resume and --checkpoint-every.
std::vector<Option> with_resume_options(std::vector<Option> options);

/// `options`, with those, --shard, and what says how replicates are run and kept.
std::vector<Option> with_study_options(std::vector<Option> options);

/// `options`, with --shard and those of resuming.
std::vector<Option> with_shard_options(std::vector<Option> options);

std::optional<Shard> shard_of(const Arguments& arguments);

/// Nothing without --out, or on any rank but the first.
std::optional<CheckpointOptions> checkpoint_options(const Arguments& arguments);

/// The first operand, as --mixed and --chance-only leave it.
Scenario scenario_or_mixed(const Arguments& arguments);

/// The name that --variant gives, or "".
std::string variant_of(const Arguments& arguments);

/// A scenario as --variant leaves it, for a command that runs it once.
Scenario under_variant(const Scenario& scenario, const Arguments& arguments);

inline const Option variant_option{
    "variant", "NAME", "Run one of the scenario's variants, or a strategy, on the scenario's own anchoring."};
inline const Option chance_option{
    "chance-only", "",
    "Take every value as known, and draw no range or posterior. The spread is then luck alone."};

inline const Option mixed_option{"mixed", "",
                                 "Impose the lumped assumptions: bay-wide dispersal, random tows and "
                                 "dredging, no season, noise, steaming cost or anchoring."};
inline const Option budget_option{"budget", "MONEY", "Replace the programme with this much money each year."};

/// Reads --runs, --strategies, --budget, --vary, --lumped and --shard, as far as the command has them, and
/// runs the study.
Findings conduct(const std::string& design, const Arguments& arguments);

}  // namespace baysim
