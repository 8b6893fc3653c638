#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "baysim/sim/experiments/designs.hpp"
#include "baysim/sim/experiments/runner.hpp"

namespace baysim {

/// Runs a study and reports on it. Given a shard, it runs that part, and the findings hold the file that
/// merge reads.
Findings conduct_study(const Scenario& given, const Request& request, std::optional<Shard> shard,
                       const std::optional<CheckpointOptions>& keeping);

/// The findings of the whole study, from the output folders of its shards. Refuses shards that are missing,
/// repeated or of another study.
Findings merge_shards(const std::vector<std::filesystem::path>& folders);

}  // namespace baysim
