#include "baysim/sim/studies/shards.hpp"

#include <fmt/format.h>

#include "baysim/sim/engine/anchoring.hpp"
#include "baysim/sim/models/load.hpp"
#include "baysim/sim/scenario/identity.hpp"
#include "baysim/sim/scenario/ranges.hpp"
#include "baysim/sim/studies/cluster.hpp"
#include "baysim/sim/studies/decision/decision.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

constexpr StoredFormat shard_format{"shard", Checkpoints::format};

struct ShardHead {
    Request request;
    std::string scenario;  // its identity
    Shard shard;
    bool has_older_work = false;
    std::string editions{};
    // Of a command in Stages, whose name is the request's design.
    bool is_staged = false;
    std::vector<std::string> words{};
    std::string options{};

    void serialize(Archive& archive) {
        archive(request, scenario, shard.index, shard.count);
        has_older_work = has_older_work || archive.is_format_1();
        if (!archive.is_format_1()) archive(has_older_work);
        if (archive.format() < 5) editions = Checkpoints::edition_of_format(archive.format());
        if (archive.format() >= 5) archive(editions, is_staged, words, options);
        archive.expect(shard.index < shard.count && shard.count <= 1'000'000);
    }
};

std::string work_of_study(const Request& request, Shard shard, const std::string& scenario) {
    return fmt::format("{}--shard {}/{}\n{}", request.identity(), shard.index + 1, shard.count, scenario);
}

void refuse_stranger(const ShardHead& head, const std::filesystem::path& folder, const ShardHead& first,
                     const std::filesystem::path& first_folder, bool is_format_1) {
    if (head.editions != first.editions)
        throw InputError(
            folder.string(),
            fmt::format("this shard was run by {}, and {} by {}. Their models may differ, so run all "
                        "the shards with one version",
                        head.editions, first_folder.string(), first.editions));
    const auto described = [&](const ShardHead& of) {
        return fmt::format("{}{}{} shards\n{}", of.request.identity(), of.options, of.shard.count,
                           is_format_1 ? as_in_format_1(of.scenario) : of.scenario);
    };
    if (const auto difference = first_difference(described(head), described(first))) {
        throw InputError(folder.string(), fmt::format("this shard is from another study than {}: {}",
                                                      first_folder.string(), *difference));
    }
}

void add_pages(Archive& archive, Stages::Pages& all) {
    Stages::Pages own;
    archive(own);
    all.resize(std::max(all.size(), own.size()));
    for (std::size_t stage = 0; stage < own.size(); ++stage)
        all[stage].insert(all[stage].end(), own[stage].begin(), own[stage].end());
}

}  // namespace

StudyResult conduct_study(const Scenario& asked, Request request, std::optional<Shard> shard,
                          const std::optional<CheckpointOptions>& keeping) {
    request.as_first_released = cluster::rank() == 0 && Checkpoints::resumes_older_work(keeping);
    cluster::share([&](Archive& archive) { archive(request.as_first_released); });
    const Scenario given = request.as_first_released ? as_first_released(asked) : asked;
    const auto cache = std::make_shared<Cache>();
    const Scenario scenario = request.lumped ? given : anchored(given, *cache);
    StudyResult result{scenario, request, std::make_unique<Study>(plan_study(scenario, request, cache))};
    if (!request.as_first_released) result.study->check_draws();
    if (request.design == "compare") aim_of(*result.study);
    ShardHead head{request, identity_of(scenario), shard.value_or(Shard{})};
    Checkpoints checkpoints(cluster::rank() == 0 ? keeping : std::nullopt,
                            work_of_study(request, head.shard, head.scenario),
                            [&](Archive& archive) { archive(result.tally); });
    // A whole result keeps the scenario as --budget leaves it.
    checkpoints.begin(
        work_of_study(request, head.shard, shard ? head.scenario : identity_of(result.study->scenario)));
    head.editions = checkpoints.editions();
    run_jobs(*result.study, result.tally, fmt::format("{} runs", result.study->jobs() / head.shard.count),
             head.shard, &checkpoints);
    result.older_work = checkpoints.older_work();
    result.shard = shard;
    head.has_older_work = result.older_work != OlderWork::none;
    if (shard)
        result.shard_bytes = to_stored(shard_format, [&](Archive& archive) { archive(head, result.tally); });
    return result;
}

std::string shard_of_stages(const std::string& command, const std::vector<std::string>& words,
                            const std::string& options, const Scenario& scenario, Shard shard,
                            const Stages& stages) {
    ShardHead head{.request = {command},
                   .scenario = identity_of(scenario),
                   .shard = shard,
                   .editions = stages.checkpoints().editions(),
                   .is_staged = true,
                   .words = words,
                   .options = options};
    Stages::Pages pages = stages.pages();
    return to_stored(shard_format, [&](Archive& archive) { archive(head, pages); });
}

std::variant<StudyResult, StagedShards> merge_shards(const std::vector<std::filesystem::path>& folders) {
    ShardHead first;
    Stages::Pages pages;
    std::unique_ptr<Study> study;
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
            if (seen.empty()) {
                const Scenario scenario = load_scenario(folder / "scenario.toml");
                if (const auto difference = first_difference(head.scenario, identity_of(scenario))) {
                    throw InputError((folder / "scenario.toml").string(),
                                     "this has changed since the shard was run: " + *difference);
                }
                first = head;
                if (!head.is_staged) study = std::make_unique<Study>(plan_study(scenario, head.request));
                if (study) tally.emplace(*study);
            }
            refuse_stranger(head, folder, first, folders.front(), archive.is_format_1());
            if (const auto [other, is_new] = seen.emplace(head.shard.index, folder); !is_new) {
                throw InputError(folder.string(), fmt::format("shard {} is repeated; it is also in {}",
                                                              head.shard.index + 1, other->second.string()));
            }
            if (!tally) return add_pages(archive, pages);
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
    if (!tally)
        return StagedShards{first.request.design, first.words, first.options, seen.at(first.shard.index),
                            std::move(pages)};
    if (tally->rows().size() != study->jobs())
        throw InputError("the shards do not hold all of the study's runs");
    const OlderWork older = of_format_1 == seen.size() ? OlderWork::all
                            : has_older_work           ? OlderWork::part
                                                       : OlderWork::none;
    const std::string work = work_of_study(first.request, {}, identity_of(study->scenario));
    return StudyResult{study->scenario, first.request, std::move(study), std::move(*tally), std::nullopt, "",
                       older,           work};
}

}  // namespace baysim
