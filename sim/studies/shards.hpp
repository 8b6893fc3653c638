#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "baysim/sim/studies/designs.hpp"
#include "baysim/sim/studies/runner.hpp"

namespace baysim {

/// The runs of an ensemble, a comparison or a sweep.
struct StudyResult {
    Scenario scenario;  ///< as it was asked for, with its anchoring
    Request request;
    std::unique_ptr<Study> study;
    Tally tally{*study};           ///< rank 0's
    std::optional<Shard> shard{};  ///< if these are only a part of the runs
    std::string shard_bytes{};     ///< the file that merge reads
    OlderWork older_work = OlderWork::none;
};

inline constexpr const char* shard_file = "shard.baysim";

/// Runs a study, or one shard of it.
StudyResult conduct_study(const Scenario& asked, Request request, std::optional<Shard> shard = {},
                          const std::optional<CheckpointOptions>& keeping = {});

/// The whole study, from the output folders of its shards. Refuses shards that are missing, repeated or of
/// another study.
StudyResult merge_shards(const std::vector<std::filesystem::path>& folders);

}  // namespace baysim
