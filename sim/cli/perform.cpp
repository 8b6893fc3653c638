#include "baysim/sim/cli/perform.hpp"

#include <fmt/format.h>

#include "baysim/sim/base/result_folder.hpp"
#include "baysim/sim/base/text.hpp"
#include "baysim/sim/base/words.hpp"
#include "baysim/sim/engine/checkpoints.hpp"
#include "baysim/sim/studies/cluster.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/gis/files.hpp"
#include "baysim/world/parallel.hpp"

namespace baysim {
namespace {

void check_operands(const Command& command, const std::vector<std::string>& given) {
    const std::size_t wanted = command.operands.empty() ? 0 : split(command.operands, ' ').size();
    if (given.size() < wanted)
        throw InputError(
            fmt::format("{} needs {}. Example: {}", command.name, command.operands, command.example));
    if (given.size() > wanted && !command.operands.ends_with("...")) {
        throw InputError(fmt::format("{} did not expect \"{}\". Example: {}", command.name, given[wanted],
                                     command.example));
    }
}

void note_named_files(const Command& command, const Arguments& arguments) {
    std::vector<std::filesystem::path> files(arguments.operands().begin(), arguments.operands().end());
    for (const Option& option : command.options) {
        for (const std::string& value : arguments.all(option.name)) {
            if (const std::optional<FileInValue> named = option.file_in(value)) files.push_back(named->file);
        }
    }
    for (const std::filesystem::path& file : files) {
        if (std::error_code missing; std::filesystem::is_regular_file(file, missing))
            std::ranges::for_each(gis::with_companions(file), note_input);
    }
}

Findings findings_of_finished_work(const ResultFolder& folder) {
    const std::optional<Manifest>& manifest = folder.earlier();
    Findings findings{"Nothing to resume"};
    findings.summary = Json::parse(read_bytes(folder.path() / "summary.json", UINTMAX_MAX));
    findings.failed = manifest && manifest->failed;
    findings.answer(
        fmt::format("This work is already finished in {}, and nothing was changed.", folder.path().string()));
    return findings;
}

Findings perform_into(ResultFolder& folder, const Command& command, Arguments arguments) {
    arguments.folder = &folder;
    note_named_files(command, arguments);
    try {
        Findings findings = command.run(arguments);
        if (!folder.editions.empty())
            findings.warn(
                fmt::format("This work was done by {}. Their models may differ; for the figures of one "
                            "alone, do all of it afresh.",
                            folder.editions));
        folder.publish(to_files(findings), findings.failed);
        return findings;
    } catch (const AlreadyFinished&) {
        return findings_of_finished_work(folder);
    }
}

}  // namespace

const Command& command_named(const std::string& name) {
    std::vector<std::string> names;
    for (const Command& command : commands()) {
        if (command.name == name) return command;
        names.push_back(command.name);
    }
    throw InputError(
        fmt::format("unknown command \"{}\".{} baysim --help lists them.", name, did_you_mean(name, names)));
}

Arguments arguments_of(const Command& command, const std::vector<std::string>& words) {
    std::vector<Option> options = command.options;
    options.insert(options.end(), shared_options().begin(), shared_options().end());
    return {words, options};
}

Findings perform(const Command& command, const Arguments& arguments) {
    check_operands(command, arguments.operands());
    const ThreadLimit threads(arguments.has("threads") ? arguments.integer("threads", {1, 1024}) : 0);
    if (cluster::rank() > 0) return command.uses_ranks ? command.run(arguments) : Findings{};
    if (!command.uses_ranks) cluster::work_alone();
    const auto out = arguments.out();
    if (!out) return command.run(arguments);
    ResultFolder folder(*out, arguments.has("force"), arguments.has("resume"));
    return perform_into(folder, command, arguments);
}

}  // namespace baysim
