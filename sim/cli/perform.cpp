#include "baysim/sim/cli/perform.hpp"

#include <fmt/format.h>

#include "baysim/sim/base/files.hpp"
#include "baysim/sim/base/text.hpp"
#include "baysim/sim/base/words.hpp"
#include "baysim/sim/engine/checkpoints.hpp"
#include "baysim/sim/studies/cluster.hpp"
#include "baysim/world/error.hpp"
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
    if (out) check_output_folder(*out, arguments.has("force") || arguments.has("resume"));

    Findings findings = command.run(arguments);
    if (out) {
        write_whole(*out, to_files(findings));
        if (arguments.has("checkpoint-every")) remove_whole(*out / Checkpoints::file_name);
    }
    return findings;
}

}  // namespace baysim
