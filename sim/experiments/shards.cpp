#include "baysim/sim/experiments/shards.hpp"

#include <fmt/format.h>

#include "baysim/sim/experiments/cluster.hpp"
#include "baysim/sim/experiments/reporting.hpp"
#include "baysim/sim/scenario/identity.hpp"
#include "baysim/sim/scenario/load.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

constexpr StoredFormat shard_format{"shard", 1};
constexpr const char* shard_file = "shard.baysim";

struct ShardHead {
    Request request;
    std::string scenario;  // its identity
    Shard shard;

    void serialize(Archive& archive) {
        archive(request, scenario, shard.index, shard.count);
        archive.expect(shard.index < shard.count && shard.count <= 1'000'000);
    }
};

Findings report_shard(const Scenario& scenario, ShardHead head, const Study& study, Tally& tally) {
    Findings findings =
        open_findings(scenario, fmt::format("shard {} of {}", head.shard.index + 1, head.shard.count));
    findings.summary.update(
        {{"shard", head.shard.index + 1}, {"shards", head.shard.count}, {"jobs", tally.rows().size()}});
    findings.answer(
        fmt::format("This shard holds {} of the study's {} runs. Give all {} folders to baysim merge.",
                    tally.rows().size(), study.jobs(), head.shard.count));
    for (const auto& [job, row] : tally.rows()) {
        if (!row.failure.empty())
            findings.warn(
                fmt::format("The run with seed {} failed: {}", study.seed(study.run_of(job)), row.failure));
    }
    findings.files = resolved_files(scenario);
    findings.files[shard_file] = to_stored(shard_format, [&](Archive& archive) { archive(head, tally); });
    return findings;
}

}  // namespace

Findings conduct_study(const Scenario& scenario, const Request& request, std::optional<Shard> shard,
                       const std::optional<CheckpointOptions>& keeping) {
    const Study study = plan_study(scenario, request);
    const ShardHead head{request, identity_of(scenario), shard.value_or(Shard{})};
    Tally tally(study);
    {
        const std::string work = fmt::format("{}--shard {}/{}\n{}", request.identity(), head.shard.index + 1,
                                             head.shard.count, head.scenario);
        Checkpoints checkpoints(cluster::rank() == 0 ? keeping : std::nullopt, work,
                                [&](Archive& archive) { archive(tally); });
        checkpoints.begin();
        run_jobs(study, tally, fmt::format("{} runs", study.jobs() / head.shard.count), head.shard,
                 &checkpoints);
    }
    if (cluster::rank() > 0) return {};
    return shard ? report_shard(scenario, head, study, tally) : report_study(study, request, tally);
}

Findings merge_shards(const std::vector<std::filesystem::path>& folders) {
    ShardHead first;
    std::optional<Study> study;
    std::optional<Tally> tally;
    std::map<std::uint64_t, std::filesystem::path> seen;
    for (const std::filesystem::path& given : folders) {
        const std::filesystem::path folder = given.filename() == shard_file ? given.parent_path() : given;
        if (!std::filesystem::exists(folder / shard_file)) {
            throw InputError(
                folder.string(),
                fmt::format("there is no {} here; this is not the --out folder of a finished shard",
                            shard_file));
        }
        read_stored(folder / shard_file, shard_format, [&](Archive& archive, std::uint32_t /*version*/) {
            ShardHead head;
            archive(head);
            if (!study) {
                const Scenario scenario = load_scenario(folder / "scenario.toml");
                if (const auto difference = first_difference(head.scenario, identity_of(scenario))) {
                    throw InputError((folder / "scenario.toml").string(),
                                     "this has changed since the shard was run: " + *difference);
                }
                first = head;
                tally.emplace(study.emplace(plan_study(scenario, head.request)));
            }
            const auto described = [](const ShardHead& of) {
                return fmt::format("{}{} shards\n{}", of.request.identity(), of.shard.count, of.scenario);
            };
            if (const auto difference = first_difference(described(head), described(first))) {
                throw InputError(folder.string(), fmt::format("this shard is from another study than {}: {}",
                                                              folders.front().string(), *difference));
            }
            if (const auto [other, is_new] = seen.emplace(head.shard.index, folder); !is_new) {
                throw InputError(folder.string(), fmt::format("shard {} is repeated; it is also in {}",
                                                              head.shard.index + 1, other->second.string()));
            }
            Tally part(*study);
            archive(part);
            tally->merge(part);
        });
    }
    std::vector<std::uint64_t> missing;
    for (std::uint64_t index = 0; index < first.shard.count; ++index) {
        if (!seen.contains(index)) missing.push_back(index + 1);
    }
    if (!missing.empty())
        throw InputError(fmt::format("of the {} shards, these are missing: {}", first.shard.count,
                                     fmt::join(missing, ", ")));
    if (tally->rows().size() != study->jobs())
        throw InputError("the shards do not hold all of the study's runs");
    return report_study(*study, first.request, *tally);
}

}  // namespace baysim
