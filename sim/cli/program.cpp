#include "baysim/sim/cli/program.hpp"

#include <algorithm>
#include <csignal>
#include <cstdio>

#include <fmt/format.h>

#include "baysim/sim/base/allocator.hpp"
#include "baysim/sim/base/files.hpp"
#include "baysim/sim/base/installation.hpp"
#include "baysim/sim/base/progress.hpp"
#include "baysim/sim/base/text.hpp"
#include "baysim/sim/base/words.hpp"
#include "baysim/sim/cli/command.hpp"
#include "baysim/sim/engine/checkpoints.hpp"
#include "baysim/sim/studies/cluster.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/parallel.hpp"

namespace baysim {
namespace {

std::string program_help() {
    std::string help =
        "baysim simulates a bay where an invader displaces a fished native species.\n\nUsage: baysim COMMAND "
        "[OPTIONS]\n\nCommands:\n";
    for (const Command& command : commands())
        help += fmt::format("  {:<13}{}\n", command.name, command.summary);
    return help + fmt::format(
                      "\n{}\n\nExample:\n  baysim run saint-brieuc --out results\n\n"
                      "baysim COMMAND --help describes a command, and baysim --version gives the version.\n",
                      wrapped(fmt::format("A SCENARIO is a TOML file, or one of: {}.",
                                          fmt::join(shipped_scenarios(), ", ")),
                              100));
}

std::string command_help(const Command& command) {
    const std::string own = command.options.empty() ? "" : "Options:\n" + describe(command.options) + "\n";
    return fmt::format("Usage: baysim {} {}[OPTIONS]\n\n{}\n\n{}Shared options:\n{}\nExample:\n  {}\n",
                       command.name, command.operands.empty() ? "" : command.operands + " ",
                       wrapped(command.summary + ". " + command.details, 100), own,
                       describe(shared_options()), command.example);
}

const Command& command_named(const std::string& name) {
    std::vector<std::string> names;
    for (const Command& command : commands()) {
        if (command.name == name) return command;
        names.push_back(command.name);
    }
    throw InputError(
        fmt::format("unknown command \"{}\".{} baysim --help lists them.", name, did_you_mean(name, names)));
}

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

void print_result(const std::string& text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
        throw std::runtime_error("cannot write to standard output");
    }
}

int carry_out(const Command& command, const std::vector<std::string>& words) {
    std::vector<Option> options = command.options;
    options.insert(options.end(), shared_options().begin(), shared_options().end());
    const Arguments arguments(words, options);
    if (arguments.has("help")) {
        print_result(command_help(command));
        return 0;
    }
    check_operands(command, arguments.operands());
    const ThreadLimit threads(arguments.has("threads") ? arguments.integer("threads", {1, 1024}) : 0);
    if (cluster::rank() > 0) {
        if (command.uses_ranks) command.run(arguments);
        return 0;
    }
    if (!command.uses_ranks) cluster::work_alone();
    const auto out = arguments.out();
    if (out) check_output_folder(*out, arguments.has("force") || arguments.has("resume"));

    const Findings findings = command.run(arguments);
    if (out) {
        write_whole(*out, to_files(findings));
        if (arguments.has("checkpoint-every")) remove_whole(*out / Checkpoints::file_name);
    }
    print_result(arguments.has("json")
                     ? findings.summary.dump(2, ' ', false, Json::error_handler_t::replace) + "\n"
                     : to_text(findings));
    if (out) tell("\nThe report is " + (*out / "report.html").string());
    return findings.failed ? 1 : 0;
}

}  // namespace

const std::vector<Option>& shared_options() {
    static const std::vector<Option> options{
        {"set", "KEY=VALUE", "Change a scenario key. May be repeated.", "", true},
        {"seed", "N", "Seed of the random streams, in place of the scenario's."},
        {"threads", "N", "Threads to use; all cores by default. Results do not depend on it."},
        {"out", "DIR", "Write tables, charts, maps and report.html here. Without it, nothing is written."},
        {"force", "", "Write into a folder that is not empty."},
        {"json", "", "Print one JSON object and nothing else."},
        {"help", "", "Show this help."},
    };
    return options;
}

std::string describe(const std::vector<Option>& options) {
    std::string text;
    for (const Option& option : options)
        text += fmt::format("  {:<25} {}\n", option.flag(), wrapped(option.meaning(), 100, 28));
    return text;
}

int run_program(const std::vector<std::string>& words) {
    try {
        if (words.empty()) {
            tell(program_help());
            return 2;
        }
        if (words[0] == "help" && words.size() > 1) return carry_out(command_named(words[1]), {"--help"});
        if (words[0] == "--help" || words[0] == "-h" || words[0] == "help") {
            print_result(program_help());
        } else if (words[0] == "--version") {
            print_result(fmt::format("baysim {}\n", version()));
        } else {
            // A file that outgrows a quota then fails like one on a full disk, with a message.
            std::signal(SIGXFSZ, SIG_IGN);
            keep_freed_memory();
            cluster::join();
            const int status = carry_out(command_named(words[0]), {words.begin() + 1, words.end()});
            cluster::leave();
            return status;
        }
        return 0;
    } catch (const InputError& error) {
        tell(fmt::format("baysim: {}", error.what()));
        return 2;
    } catch (const std::exception& error) {
        tell(fmt::format("baysim: {}", error.what()));
        return 1;
    }
}

}  // namespace baysim
