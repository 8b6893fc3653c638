#include "baysim/sim/cli/staged_work.hpp"

#include <fmt/format.h>

#include "baysim/sim/base/result_folder.hpp"
#include "baysim/sim/base/text.hpp"
#include "baysim/sim/cli/perform.hpp"
#include "baysim/sim/report/reporting.hpp"
#include "baysim/sim/scenario/identity.hpp"
#include "baysim/world/gis/files.hpp"

namespace baysim {
namespace {

/// In a stored option, this stands for the shard's folder. No command line can hold it.
constexpr char shard_folder_mark = '\0';

bool bears_on_result(const Option& option) {
    return option.name != "resume" && option.name != "checkpoint-every" && option.name != "shard";
}

/// The options as the work is known by them, and as merge is to give them again.
struct GivenOptions {
    std::string identity;
    std::vector<std::string> words;
    std::map<std::string, std::filesystem::path> copies;  ///< of the files that they name, for a shard

    GivenOptions(const Command& command, const Arguments& arguments) {
        for (const Option& option : command.options) {
            if (!bears_on_result(option)) continue;
            for (const std::string& value : arguments.all(option.name)) add(option, value);
        }
    }

    void add(const Option& option, std::string value) {
        std::string known_as = value;
        if (const std::optional<FileInValue> named = option.file_in(value)) {
            const std::string folder = fmt::format("options/{}/", words.size() + 1);
            Checksum contents;
            for (const std::filesystem::path& part : gis::with_companions(named->file)) {
                std::ifstream in(part, std::ios::binary);
                contents.read(in);
                copies[folder + part.filename().string()] = part;
            }
            const std::string name = named->file.filename().string() + named->after;
            known_as = fmt::format("{}{} with the checksum {:016x}", named->before, name, contents.value());
            value = named->before + shard_folder_mark + folder + name;
        }
        identity += fmt::format("--{} {}\n", option.name, known_as);
        words.push_back("--" + option.name + (option.value.empty() ? "" : "=" + value));
    }
};

Findings findings_of_part(const Scenario& scenario, Shard shard, const GivenOptions& options) {
    Findings findings = open_findings(scenario, fmt::format("shard {} of {}", shard.index + 1, shard.count));
    findings.summary.update({{"shard", shard.index + 1}, {"shards", shard.count}});
    findings.answer(fmt::format("This shard holds its part of the work. Give all {} folders to baysim merge.",
                                shard.count));
    findings.files = resolved_files(scenario);
    for (const auto& [name, file] : options.copies) findings.files[name] = read_bytes(file, UINTMAX_MAX);
    return findings;
}

}  // namespace

Findings in_stages(const std::string& command, const Arguments& arguments, const Scenario& scenario,
                   const std::function<Findings(Stages&)>& work) {
    const GivenOptions options(command_named(command), arguments);
    const std::optional<Shard> shard = shard_of(arguments);
    const Stages::Pages* merged = arguments.merged != nullptr ? &arguments.merged->pages : nullptr;
    Stages stages(checkpoint_options(arguments),
                  fmt::format("the command {}\n{}{}", command, options.identity, identity_of(scenario)),
                  shard, merged != nullptr ? *merged : Stages::Pages{});
    Findings findings = work(stages);
    stages.open();
    if (!shard || cluster::rank() > 0) return findings;
    findings = findings_of_part(scenario, *shard, options);
    findings.files[shard_file] =
        shard_of_stages(command, options.words, options.identity, scenario, *shard, stages);
    return findings;
}

Findings replay(const StagedShards& shards, const Arguments& of_merge) {
    const Command& command = command_named(shards.command);
    const std::filesystem::path folder = std::filesystem::absolute(shards.first_folder);
    std::vector<std::string> words{(folder / "scenario.toml").string()};
    for (std::string word : shards.words) {
        if (const std::size_t at = word.find(shard_folder_mark); at != std::string::npos)
            word.replace(at, 1, (folder / "").string());
        words.push_back(std::move(word));
    }
    // Without the shared options, a forged shard cannot name a place to write.
    Arguments arguments(words, command.options);
    if (const auto difference = first_difference(shards.options, GivenOptions(command, arguments).identity))
        throw InputError(shards.first_folder.string(),
                         "this has changed since the shard was run: " + *difference);
    arguments.folder = of_merge.folder;
    arguments.merged = &shards;
    return command.run(arguments);
}

}  // namespace baysim
