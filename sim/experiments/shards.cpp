#include "baysim/sim/experiments/shards.hpp"

#include <fmt/format.h>

#include "baysim/sim/engine/anchoring.hpp"
#include "baysim/sim/experiments/cluster.hpp"
#include "baysim/sim/experiments/reporting.hpp"
#include "baysim/sim/scenario/identity.hpp"
#include "baysim/sim/scenario/load.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

constexpr StoredFormat shard_format{"shard", 2};
constexpr const char* shard_file = "shard.baysim";

struct ShardHead {
    Request request;
    std::string scenario;  // its identity
    Shard shard;
    bool has_older_work = false;

    void serialize(Archive& archive) {
        archive(request, scenario, shard.index, shard.count);
        has_older_work = has_older_work || archive.is_format_1();
        if (!archive.is_format_1()) archive(has_older_work);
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

Findings conduct_study(const Scenario& given, const Request& request, std::optional<Shard> shard,
                       const std::optional<CheckpointOptions>& keeping) {
    const auto cache = std::make_shared<Cache>();
    const Scenario scenario = request.lumped ? given : anchored(given, *cache);
    const Study study = plan_study(scenario, request, cache);
    ShardHead head{request, identity_of(scenario), shard.value_or(Shard{})};
    Tally tally(study);
    {
        const std::string work = fmt::format("{}--shard {}/{}\n{}", request.identity(), head.shard.index + 1,
                                             head.shard.count, head.scenario);
        Checkpoints checkpoints(cluster::rank() == 0 ? keeping : std::nullopt, work,
                                [&](Archive& archive) { archive(tally); });
        checkpoints.begin();
        head.has_older_work = checkpoints.has_older_work();
        run_jobs(study, tally, fmt::format("{} runs", study.jobs() / head.shard.count), head.shard,
                 &checkpoints);
    }
    if (cluster::rank() > 0) return {};
    Findings findings =
        shard ? report_shard(scenario, head, study, tally) : report_study(study, request, tally);
    if (head.has_older_work) findings.warn(older_model_warning);
    return findings;
}

Findings merge_shards(const std::vector<std::filesystem::path>& folders) {
    ShardHead first;
    std::optional<Study> study;
    std::optional<Tally> tally;
    std::map<std::uint64_t, std::filesystem::path> seen;
    std::size_t of_format_1 = 0;
    bool has_older_work = false;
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
            of_format_1 += archive.is_format_1() ? 1 : 0;
            has_older_work = has_older_work || head.has_older_work;
            if (!study) {
                const Scenario scenario = load_scenario(folder / "scenario.toml");
                if (const auto difference = first_difference(head.scenario, identity_of(scenario))) {
                    throw InputError((folder / "scenario.toml").string(),
                                     "this has changed since the shard was run: " + *difference);
                }
                first = head;
                tally.emplace(study.emplace(plan_study(scenario, head.request)));
            }
            const auto described = [&](const ShardHead& of) {
                return fmt::format("{}{} shards\n{}", of.request.identity(), of.shard.count,
                                   of_format_1 > 0 ? as_in_format_1(of.scenario) : of.scenario);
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
    Findings findings = report_study(*study, first.request, *tally);
    if (of_format_1 == seen.size()) {
        findings.warn(
            "These runs were made by baysim 0.1.0, whose spatial answers depend on the grid and on anchoring "
            "each arm afresh. The figures are theirs; what is said of anchoring and the grid is of the "
            "corrected model. Run the study again for its figures.");
    } else if (has_older_work) {
        findings.warn(older_model_warning);
    }
    return findings;
}

}  // namespace baysim
