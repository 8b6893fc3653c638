#pragma once

#include "baysim/sim/cli/long_work.hpp"
#include "baysim/sim/studies/shards.hpp"

// Checkpoints, ranks and shards for a command whose study goes through Stages.
namespace baysim {

/// Calls `work` with stages that follow --resume and --shard. The work is known by the command, its
/// options, the contents of the files that they name, and the scenario. `work` need word its result only if
/// the stages reports(); a shard gets its findings here.
Findings in_stages(const std::string& command, const Arguments& arguments, const Scenario& scenario,
                   const std::function<Findings(Stages&)>& work);

/// Gives the command that made some shards again, with all their pages on record.
Findings replay(const StagedShards& shards, const Arguments& of_merge);

}  // namespace baysim
