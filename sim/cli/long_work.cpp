#include "baysim/sim/cli/long_work.hpp"

#include <fmt/format.h>

#include "baysim/sim/base/result_folder.hpp"
#include "baysim/sim/base/text.hpp"
#include "baysim/sim/cli/staged_work.hpp"
#include "baysim/sim/engine/model.hpp"
#include "baysim/sim/report/reports.hpp"
#include "baysim/sim/report/studies/race.hpp"
#include "baysim/sim/scenario/ranges.hpp"
#include "baysim/sim/studies/cluster.hpp"
#include "baysim/sim/studies/factors.hpp"
#include "baysim/world/error.hpp"

namespace baysim {

std::optional<Shard> shard_of(const Arguments& arguments) {
    if (!arguments.has("shard")) return std::nullopt;
    const std::vector<std::string> parts = split(arguments.text("shard"), '/');
    const double index = parse_number(parts.front()).value_or(0);
    const double count = parse_number(parts.back()).value_or(0);
    if (parts.size() != 2 || index < 1 || index > count || count > 1e6 || index != std::floor(index) ||
        count != std::floor(count)) {
        throw InputError(
            fmt::format("--shard is \"{}\", but must be I/N with I from 1 to N", arguments.text("shard")));
    }
    if (!arguments.out()) throw InputError("--shard needs --out, for merge to read");
    return Shard{static_cast<std::uint64_t>(index - 1), static_cast<std::uint64_t>(count)};
}

std::vector<Option> with_resume_options(std::vector<Option> options) {
    options.push_back({"resume", "",
                       "Go on from the checkpoint in --out, start if there is none yet, or do nothing if "
                       "this work is finished there."});
    options.push_back(
        {"checkpoint-every", "S", "Seconds between checkpoints in --out; 0 for every chance.", "5"});
    return options;
}

std::vector<Option> with_study_options(std::vector<Option> options) {
    options.insert(options.end(),
                   {variant_option,
                    chance_option,
                    {"series", "", "Also write every replicate's yearly series, as replicates.csv."}});
    return with_shard_options(std::move(options));
}

std::vector<Option> with_shard_options(std::vector<Option> options) {
    options.push_back({"shard", "I/N", "Run only the Ith of N parts, from 1, for baysim merge."});
    return with_resume_options(std::move(options));
}

std::optional<CheckpointOptions> checkpoint_options(const Arguments& arguments) {
    const double seconds = arguments.number("checkpoint-every", {0, 1e6});
    const std::optional<std::filesystem::path> out =
        arguments.folder != nullptr ? arguments.folder->path() : arguments.out();
    if (!out && arguments.has("resume")) throw InputError("--resume needs --out, where the checkpoint is");
    if (!out || cluster::rank() > 0) return std::nullopt;
    return CheckpointOptions{*out, arguments.has("resume"), seconds, arguments.folder};
}

Scenario scenario_or_mixed(const Arguments& arguments) {
    Scenario scenario = arguments.scenario();
    if (arguments.has("chance-only")) scenario = chance_only(std::move(scenario));
    if (!arguments.has("mixed")) return scenario;

    return scenario.model().mixed(scenario).with("name", scenario.text("name") + " (mixed limit)");
}

std::string variant_of(const Arguments& arguments) {
    return arguments.has("variant") ? arguments.text("variant") : "";
}

Scenario under_variant(const Scenario& scenario, const Arguments& arguments) {
    return arguments.has("variant") ? with_variant(scenario, arguments.text("variant")) : scenario;
}

Findings conduct(const std::string& design, const Arguments& arguments) {
    Scenario scenario = scenario_or_mixed(arguments);
    if (arguments.has("objective") && arguments.text("objective") != scenario.text("decision.objective")) {
        // Another objective asks another question.
        for (const char* key : {"decision.question", "decision.among", "decision.against"})
            scenario.unset(key);
        scenario.set("decision.objective", arguments.text("objective"), "--objective");
    }
    Request request{design, static_cast<std::uint64_t>(arguments.integer("runs", {1, 1e7}))};
    if (arguments.has("strategies")) request.strategies = arguments.list("strategies");
    if (arguments.has("budget")) request.budget = arguments.number("budget", non_negative);
    request.varied = arguments.all("vary");
    request.lumped = arguments.has("lumped");
    request.series = arguments.has("series");
    request.variant = variant_of(arguments);
    if (arguments.has("table"))
        request.sets = read_sets(request.budget ? with_budget(scenario, *request.budget) : scenario,
                                 arguments.text("table"));
    if (request.series && !arguments.out())
        throw InputError("--series needs --out, where replicates.csv goes");
    const std::optional<Shard> shard = shard_of(arguments);
    if (arguments.has("race")) {
        if (shard || request.series)
            throw InputError("--race",
                             "each round hangs on the one before, and keeps no series; leave out --shard and "
                             "--series, or --race");
        return in_stages(design, arguments, scenario, [&](Stages& stages) {
            const RacedComparison raced = race_comparison(scenario, request, stages);
            return stages.reports() ? findings_of(raced) : Findings{};
        });
    }
    const StudyResult result = conduct_study(scenario, request, shard, checkpoint_options(arguments));
    return cluster::rank() == 0 ? findings_of(result) : Findings{};
}

}  // namespace baysim
