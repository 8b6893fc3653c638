#pragma once

#include <filesystem>
#include <optional>
#include <variant>
#include <vector>

#include "baysim/sim/studies/designs.hpp"
#include "baysim/sim/studies/runner.hpp"
#include "baysim/sim/studies/stages.hpp"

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
    std::string work{};  ///< what a merged result is of
};

inline constexpr const char* shard_file = "shard.baysim";

/// Runs a study, or one shard of it.
StudyResult conduct_study(const Scenario& asked, Request request, std::optional<Shard> shard = {},
                          const std::optional<CheckpointOptions>& keeping = {});

/// What the shards of a command in Stages have done, and how to give that command again.
struct StagedShards {
    std::string command;
    std::vector<std::string> words;  ///< its options
    std::string options;             ///< their identity
    std::filesystem::path first_folder;
    Stages::Pages pages{};
};

/// The file that merge reads, for such a shard.
std::string shard_of_stages(const std::string& command, const std::vector<std::string>& words,
                            const std::string& options, const Scenario& scenario, Shard shard,
                            const Stages& stages);

/// All the work, from the output folders of its shards. Refuses shards that are missing, repeated, of another
/// study or from another edition of baysim.
std::variant<StudyResult, StagedShards> merge_shards(const std::vector<std::filesystem::path>& folders);

}  // namespace baysim
