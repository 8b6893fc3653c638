#include "functions.hpp"

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/cli/command.hpp"

namespace baysim {
namespace {

constexpr const char* written_by =
    "Generated from the command table by: cmake --build build --target reference";

struct Parameter {
    std::string name;
    std::string type;  // in Python
    std::string help;
};

/// Help speaks of --real-runs, and a function of real_runs.
std::string with_parameters_for_flags(std::string text) {
    for (std::size_t at = text.find("--"); at != std::string::npos; at = text.find("--", at)) {
        text.replace(at, 2, "`");
        for (++at; at < text.size() && (std::isalpha(text[at]) != 0 || text[at] == '-'); ++at)
            text[at] = text[at] == '-' ? '_' : text[at];
        text.insert(at, "`");
    }
    return text;
}

Parameter parameter_of(const Option& option) {
    static const std::map<std::string, std::string> types{
        {"", "bool"},      {"N", "int"},       {"Y", "int"},       {"YEAR", "int"},     {"YEARS", "int"},
        {"PIXELS", "int"}, {"MONEY", "float"}, {"SHARE", "float"}, {"METRES", "float"}, {"S", "float"},
        {"DIR", "Path"},   {"FILE", "Data"},   {"TABLE", "Data"},  {"POINTS", "Data"},  {"WHAT", "str"}};
    const auto known = types.find(option.value);
    const std::string type = known == types.end() || option.repeats ? "Value" : known->second;
    std::string help = replaced(option.meaning(), " May be repeated.", "");
    if (option.name == "out") help = "A folder to write every file into, and to keep checkpoints in.";
    if (type == "Data") help += " A path, or the data itself.";
    if (option.repeats) {
        help += fmt::format(
            " {} as {}", option.value,
            option.value.find('=') != std::string::npos ? "text, or values by name." : "one or a list.");
    } else if (option.value.find_first_of(",:/") != std::string::npos) {
        help += fmt::format(" {} as text or a list.", option.value);
    }
    return {replaced(option.name, "-", "_"), type, with_parameters_for_flags(help)};
}

std::vector<Parameter> parameters_of(const Command& command) {
    std::vector<Parameter> all;
    for (const std::vector<Option>* options : {&command.options, &shared_options()}) {
        for (const Option& option : *options) {
            if (option.name != "json" && option.name != "help") all.push_back(parameter_of(option));
        }
    }
    all.push_back(
        {"progress", "Progress",
         "Whether to draw a bar, or a function of the label, the steps done and their total. By default "
         "there is a bar if someone is watching."});
    return all;
}

/// Its name is empty if the command has none.
Parameter operand_of(const Command& command) {
    static const std::map<std::string, Parameter> operands{
        {"", {}},
        {"SCENARIO",
         {"scenario", "ScenarioLike",
          "A shipped scenario's name, a path, a scenario, or a result that has one."}},
        {"DIR",
         {"folder", "Path | None",
          "Where to write it. Without one, the result's scenario holds it in memory."}},
        {"FILE", {"source", "Data | ScenarioLike", "A scenario, a map or a table, or the path of one."}},
        {"TABLE", {"table", "Data", "A data frame, or the path of a table."}},
        {"FOLDER...",
         {"shards", "Sequence[Path | Result]", "A list of the shards' results, or of their folders."}}};
    return operands.at(command.operands);
}

std::string python_name(const std::string& name) { return name == "from" ? "from_" : name; }

std::string python_function(const Command& command) {
    const auto prose = [](const std::string& text, std::size_t indent) {
        return wrapped(replaced(text, "\\", "\\\\"), 100, indent);
    };
    const Parameter operand = operand_of(command);
    std::string signature;
    std::string help;
    std::string passed;
    if (!operand.name.empty()) {
        signature = fmt::format("    {}: {}{},\n", operand.name, operand.type,
                                command.operands == "DIR" ? " = None" : "");
        help = fmt::format("    {}\n        {}\n", operand.name, prose(operand.help, 8));
    }
    signature += "    *,\n";
    for (const Parameter& parameter : parameters_of(command)) {
        const std::string name = python_name(parameter.name);
        signature += fmt::format("    {}: {} | None = None,\n", name, parameter.type);
        help += fmt::format("    {}\n        {}\n", name, prose(parameter.help, 8));
        passed += fmt::format("{0}={0}, ", name);
    }
    return fmt::format(
        "\n\ndef {}(\n{}    **options: Value,\n) -> Result:\n    \"\"\"{}.\n\n    {}\n\n    Parameters\n    "
        "----------\n{}    "
        "\"\"\"\n    return perform(\n        {}\n",
        command.name, signature, command.summary, prose(with_parameters_for_flags(command.details), 4), help,
        prose(fmt::format("\"{}\", {}, {}**options)", command.name,
                          operand.name.empty() ? "None" : operand.name, passed),
              8));
}

/// Options follow the dots, so that R takes no abbreviation of one.
std::string r_signature(const Command& command) {
    std::string signature = operand_of(command).name;
    if (!signature.empty()) signature += command.operands == "DIR" ? "~=~NULL, " : ", ";
    signature += "...";
    for (const Parameter& parameter : parameters_of(command))
        signature += fmt::format(", {}~=~NULL", parameter.name);
    return replaced(wrapped(signature, 80, 2), "~", " ");
}

/// The package of R's own function of the same name, or "".
std::string r_namesake(const Command& command) {
    if (command.name == "merge" || command.name == "sweep") return "base";
    return command.name == "optimize" ? "stats" : "";
}

std::string r_function(const Command& command) {
    const std::string operand = operand_of(command).name;
    std::string fallback;
    if (const std::string package = r_namesake(command); !package.empty()) {
        fallback = fmt::format(
            "  if (missing({0})) {{\n    return({1}::{2}(...))\n  }}\n"
            "  if (!is_for_baysim({0})) {{\n    return({1}::{2}({0}, ...))\n  }}\n",
            operand, package, command.name);
    }
    std::string passed;
    for (const Parameter& parameter : parameters_of(command))
        passed += fmt::format("{0}~=~{0}, ", parameter.name);
    return fmt::format(
        "\n{0} <- function(\n  {1}\n) {{\n{2}  perform(\"{0}\", {3}, list(\n    {4}\n  ))\n}}\n",
        command.name, r_signature(command), fallback, operand.empty() ? "NULL" : operand,
        replaced(wrapped(passed + "...", 100, 4), "~", " "));
}

std::string r_help_page(const Command& command) {
    const auto prose = [](std::string text) {
        for (const char special : {'\\', '%', '{', '}'})
            text = replaced(text, std::string{special}, std::string{'\\', special});
        bool is_open = false;
        for (std::size_t at = text.find('`'); at != std::string::npos; at = text.find('`', at))
            text.replace(at, 1, (is_open = !is_open) ? "\\code{" : "}");
        return wrapped(text, 100);
    };
    std::vector<Parameter> parameters = parameters_of(command);
    const std::string package = r_namesake(command);
    parameters.insert(
        parameters.begin(),
        {"...", "",
         package.empty()
             ? "Options of a later version."
             : fmt::format("For `{}::{}`, which is called if the first argument is not one of baysim's.",
                           package, command.name)});
    if (!command.operands.empty()) parameters.insert(parameters.begin(), operand_of(command));
    std::string items;
    for (const Parameter& parameter : parameters)
        items += fmt::format("\\item{{{}}}{{{}}}\n", parameter.name, prose(parameter.help));
    return fmt::format(
        "% "
        "{0}\n\\encoding{{UTF-8}}\n\\name{{{1}}}\n\\alias{{{1}}}\n\\title{{{2}}}\n\\description{{\n{3}\n}}\n"
        "\\usage{{\n{1}(\n  {4}\n)\n}}\n\\arguments{{\n{5}}}\n\\value{{A \\link{{baysim_result}}.}}\n"
        "\\seealso{{\\link{{baysim-package}} says how values and data are given.}}\n",
        written_by, command.name, prose(command.summary), prose(with_parameters_for_flags(command.details)),
        r_signature(command), items);
}

}  // namespace

std::map<std::string, std::string> function_files() {
    std::map<std::string, std::string> files;
    std::string python;
    std::string r = fmt::format("# {}\n", written_by);
    std::string quoted;
    std::string exported;
    for (const Command& command : commands()) {
        python += python_function(command);
        r += r_function(command);
        quoted += fmt::format("    \"{}\",\n", command.name);
        exported += fmt::format("export({})\n", command.name);
        files[fmt::format("r/man/{}.Rd", command.name)] = r_help_page(command);
    }
    files["python/baysim/_commands.py"] = fmt::format(R"(# {}
from __future__ import annotations

from typing import Sequence

from ._perform import ScenarioLike, perform
from ._result import Result
from ._types import Data, Path, Progress, Value

__all__ = [
{}]
{})",
                                                      written_by, quoted, python);
    files["r/R/commands.R"] = r;
    files["r/NAMESPACE"] = fmt::format(R"(# {}
useDynLib(baysim, .registration = TRUE, .fixes = "c_")
importFrom(Rcpp, evalCpp)

{}
export(scenario, scenarios, strategy, harvest_rule, save_result, report)
export(simulation, advance, steer, paint, branch, snapshot, get_map)

S3method("$", baysim_result)
S3method("[[", baysim_result)
S3method("$", baysim_maps)
S3method("[[", baysim_maps)
S3method("$", baysim_scenario)
S3method("$", baysim_simulation)
S3method(as.list, baysim_maps)
S3method(print, baysim_result)
S3method(print, baysim_maps)
S3method(print, baysim_map)
S3method(print, baysim_scenario)
S3method(print, baysim_simulation)
S3method(plot, baysim_result)
S3method(plot, baysim_map)
S3method(utils::.DollarNames, baysim_result)
S3method(utils::.DollarNames, baysim_simulation)
S3method(knitr::knit_print, baysim_result)
S3method(repr::repr_html, baysim_result)
)",
                                       written_by, exported);
    return files;
}

}  // namespace baysim
