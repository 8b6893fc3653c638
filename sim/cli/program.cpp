#include "baysim/sim/cli/program.hpp"

#include <algorithm>
#include <csignal>
#include <cstdio>

#include <fmt/format.h>

#include "baysim/sim/base/allocator.hpp"
#include "baysim/sim/base/installation.hpp"
#include "baysim/sim/base/notices.hpp"
#include "baysim/sim/base/progress.hpp"
#include "baysim/sim/base/stopping.hpp"
#include "baysim/sim/base/text.hpp"
#include "baysim/sim/base/words.hpp"
#include "baysim/sim/cli/perform.hpp"
#include "baysim/sim/studies/cluster.hpp"
#include "baysim/world/error.hpp"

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

void print_result(const std::string& text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
        throw std::runtime_error("cannot write to standard output");
    }
}

/// Until the result is safe, a log that nobody reads or a file that outgrows a quota fails like a full disk,
/// and does not end the program.
Findings perform_undisturbed(const Command& command, const Arguments& arguments) {
    std::signal(SIGXFSZ, SIG_IGN);
    const auto on_broken_pipe = std::signal(SIGPIPE, SIG_IGN);
    Findings findings;
    try {
        findings = perform(command, arguments);
    } catch (const cluster::Dismissed&) {
        findings = {};
    }
    cluster::leave();
    std::signal(SIGPIPE, on_broken_pipe);
    return findings;
}

int carry_out(const Command& command, const std::vector<std::string>& words,
              std::optional<StopSignals>& signals) {
    const Arguments arguments = arguments_of(command, words);
    if (arguments.has("help")) {
        print_result(command_help(command));
        return 0;
    }
    keep_freed_memory();
    cluster::join(arguments.has("shard") ? arguments.text("shard") : "");
    if (command.uses_ranks && !arguments.has("shard")) cluster::refuse_foreign_launcher();
    signals.emplace(cluster::rank() > 0);
    const Findings findings = perform_undisturbed(command, arguments);
    if (cluster::rank() > 0) return 0;
    print_result(arguments.has("json")
                     ? findings.summary.dump(2, ' ', false, Json::error_handler_t::replace) + "\n"
                     : to_text(findings));
    if (const auto out = arguments.out()) tell("\nThe report is " + (*out / "report.html").string());
    return findings.failed ? 1 : 0;
}

int give_up(const std::string& reason, int status) {
    tell("baysim: " + reason);
    cluster::abandon(status);
    return status;
}

}  // namespace

const std::vector<Option>& shared_options() {
    static const std::vector<Option> options{
        {"set", "KEY=VALUE", "Change a scenario key. May be repeated.", "", true},
        {"seed", "N", "Seed of the random streams, in place of the scenario's."},
        {"threads", "N", "Threads to use; all cores by default. Results do not depend on it."},
        {"out", "DIR", "Write tables, charts, maps and report.html here. Without it, nothing is written."},
        {"force", "", "Write into a folder that is not empty, in place of any earlier result."},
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
    reserve_standard_streams();
    std::optional<StopSignals> signals;
    try {
        if (words.empty()) {
            tell(program_help());
            return 2;
        }
        if (words[0] == "help" && words.size() > 1)
            return carry_out(command_named(words[1]), {"--help"}, signals);
        if (words[0] == "--help" || words[0] == "-h" || words[0] == "help") {
            print_result(program_help());
        } else if (words[0] == "--version") {
            print_result(fmt::format("baysim {}\n", version()));
        } else {
            return carry_out(command_named(words[0]), {words.begin() + 1, words.end()}, signals);
        }
        return 0;
    } catch (const InputError& error) {
        return give_up(error.what(), 2);
    } catch (const std::bad_alloc&) {
        return give_up("the memory ran out; lower --threads, or raise bay.cell_m", 1);
    } catch (const std::exception& error) {
        return give_up(error.what(), 1);
    }
}

}  // namespace baysim
