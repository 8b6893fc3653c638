#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/bridge/replies.hpp"
#include "baysim/sim/bridge/tasks.hpp"
#include "baysim/sim/bridge/wording.hpp"
#include "baysim/sim/cli/perform.hpp"
#include "baysim/world/error.hpp"

namespace baysim::bridge {
namespace {

Arguments parsed(const Command& command, std::vector<std::string> options,
                 const std::vector<std::string>& operands) {
    options.emplace_back("--");
    options.insert(options.end(), operands.begin(), operands.end());
    return arguments_of(command, options);
}

std::set<std::string> alternatives_named(const Arguments& arguments) {
    std::set<std::string> names;
    for (const char* option : {"strategies", "variant"}) {
        if (!arguments.has(option)) continue;
        for (const std::string& name : arguments.list(option)) names.insert(name);
    }
    return names;
}

/// A harvest rule that is named as an alternative stands for the variant that has it.
std::vector<std::string> variants_of_harvest_rules(const Arguments& arguments, const AskedRules& rules) {
    std::vector<std::string> words;
    std::optional<Scenario> scenario;
    for (const std::string& name : alternatives_named(arguments)) {
        if (!rules.harvest_rules().contains(name)) continue;
        if (!scenario) scenario = arguments.scenario();
        const std::vector<Section> variants = scenario->entries("variants");
        if (std::any_of(variants.begin(), variants.end(), [&](const Section& variant) {
                return variant.has("name") && variant.text("name") == name;
            }))
            continue;
        const std::string entry = scenario->append("variants");
        words.push_back(fmt::format("--set={}name={}", entry, name));
        words.push_back(
            fmt::format("--set={}description={}", entry, to_toml(Value(rules.harvest_rules().at(name)))));
        words.push_back(fmt::format("--set={}harvest.rule={}", entry, name));
    }
    return words;
}

/// These try every strategy that they know of. Merely to have defined one must not change their result.
void hide_unnamed_strategies(const Command& command, const Arguments& arguments, AskedRules& rules) {
    if ((command.name != "plan" && command.name != "optimize") || rules.strategies().empty()) return;
    std::set<std::string> names = alternatives_named(arguments);
    const Scenario scenario = arguments.scenario();
    for (const auto& entry : scenario.settings()) {
        const auto* text = std::get_if<std::string>(&entry.second.value);
        if (text == nullptr) continue;
        for (const std::string& name : split(*text, ',')) names.insert(name);
    }
    rules.keep_only_strategies(names);
}

std::string name_of_operand(const Command& command) {
    if (command.operands == "SCENARIO") return "scenario";
    return command.operands == "TABLE" ? "table" : "data";
}

}  // namespace

Json perform_command(const Task& task) {
    const Json& request = task.request.json;
    const Command& command = command_named(request.at("command"));
    Workspace& workspace = *task.workspace;
    Wording wording(task.request, workspace);

    Json given = request.at("options");
    given.erase("threads");  // the worker has seen to it
    std::vector<std::string> options = wording.options(command, given);
    std::vector<std::string> operands;
    for (const Json& operand : request.at("operands"))
        operands.push_back(wording.word(operand, name_of_operand(command)));
    const bool writes_a_folder = command.operands == "DIR";
    const bool keeps_it_in_memory = writes_a_folder && operands.empty();
    if (keeps_it_in_memory) operands.push_back(workspace.fresh("my-bay").string());

    const Arguments asked = parsed(command, options, operands);
    if (command.operands == "SCENARIO" && !operands.empty()) {
        hide_unnamed_strategies(command, asked, task.rules);
        for (std::string& word : variants_of_harvest_rules(asked, task.rules))
            options.push_back(std::move(word));
    }
    // A command makes all its files only if it has somewhere to put them. The maps of a single run cost half
    // as much again as the run, so they wait until they are wanted, and it is then made again.
    if (request.contains("answers")) task.rules.replay(task.request.bytes_at(request.at("answers")));
    const bool is_whole =
        command.name != "run" || asked.out() || asked.has("record") || request.contains("answers");
    if (!is_whole) task.rules.record();
    std::filesystem::path out;
    if (is_whole && !asked.out() && !asked.has("resume")) {
        out = workspace.fresh("out");
        options.push_back("--out=" + out.string());
    }

    Findings findings = perform(command, parsed(command, options, operands));
    // Its last words are of files to open.
    if (keeps_it_in_memory)
        findings.blocks.back() =
            Paragraph{"Look at the preview in this result's report, and give its scenario to run."};
    Files written;
    if (writes_a_folder) {
        written = files_in(operands.front());
        // A folder that was forced may hold anything else.
        std::erase_if(written, [](const auto& file) {
            return file.first != "scenario.toml" && !file.first.starts_with("inputs/") &&
                   !file.first.starts_with("data/");
        });
    }
    // Films and recordings may go straight to the disk.
    if (!out.empty()) written.merge(files_in(out));
    std::erase_if(written,
                  [](const auto& file) { return file.first == "manifest.baysim" || file.first == "lock"; });
    Json result = packed(findings, std::move(written), workspace, task.reply);
    result["answers"] = is_whole ? Json() : task.reply.add(task.rules.recorded());
    result["named"] = request.value("rules", Json::array());
    return result;
}

}  // namespace baysim::bridge
