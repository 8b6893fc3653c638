// Writes the references, the man page and the shell completion from the tables in the code.
#include <algorithm>
#include <array>
#include <map>

#include <fmt/format.h>

#include "baysim/agents/control/strategy.hpp"
#include "baysim/agents/fleet/behaviour.hpp"
#include "baysim/sim/base/files.hpp"
#include "baysim/sim/base/installation.hpp"
#include "baysim/sim/base/text.hpp"
#include "baysim/sim/cli/command.hpp"
#include "baysim/sim/models/registry.hpp"
#include "functions.hpp"

namespace baysim {
namespace {

constexpr const char* generated =
    "<!-- Generated from the code by: cmake --build build --target reference -->\n";

std::string in_table(const std::string& text) { return replaced(replaced(text, "|", "\\|"), "<", "&lt;"); }

std::string what_it_takes(const Key& key) {
    return key.type == Type::list ? "tables" : replaced(key.allowed(), " in quotes", "");
}

/// The keys that say how to read a file mean the same for every file, so they are explained once.
constexpr std::array<std::string_view, 13> file_endings{
    "_band",   "_nodata", "_layer", "_projection", "_where", "_role", "_encoding",
    "_column", "_sites",  "_year",  "_last_year",  "_kind",  "_full"};

const Key* key_named(const Model& model, const std::string& name) {
    const auto found =
        std::find_if(model.keys.begin(), model.keys.end(), [&](const Key& key) { return key.name == name; });
    return found != model.keys.end() ? &*found : nullptr;
}

bool is_about_a_file(const Model& model, const Key& key) {
    return std::any_of(file_endings.begin(), file_endings.end(), [&](std::string_view ending) {
        if (!key.name.ends_with(ending)) return false;
        const Key* file = key_named(model, key.name.substr(0, key.name.size() - ending.size()));
        return file != nullptr && file->type == Type::file;
    });
}

/// Empty for a key that the table of endings explains.
std::string key_row(const Model& model, const Key& key) {
    if (is_about_a_file(model, key) && !key.name.ends_with(".map_year")) return "";
    const std::string fallback = key.is_required ? "required"
                                 : key.fallback  ? "`" + to_toml(*key.fallback) + "`"
                                                 : "";
    std::string endings;
    for (const std::string_view ending : file_endings) {
        if (key.type == Type::file && key_named(model, key.name + std::string(ending)) != nullptr)
            endings += fmt::format("{} `{}`", endings.empty() ? "; endings" : ",", ending);
    }
    return fmt::format("| `{}` | {} | {} | {} | {}{} | {}{} |\n", key.name, fallback,
                       key.basis == Basis::setting ? "" : to_string(key.basis),
                       replaced(key.unit, "$", "money"), what_it_takes(key), endings, in_table(key.help),
                       key.is(trait::steerable) ? " †" : "");
}

std::string endings_section() {
    std::string section =
        "## Endings of a file's key\n\nA key that names a file has further keys that say how to read it, "
        "such as `bay.map_band` for `bay.map`. Its row lists\nthe endings that it takes, and [Maps](maps.md) "
        "says when each is needed.\n\n| ending | takes | meaning |\n|---|---|---|\n";
    for (const std::string_view ending : file_endings) {
        const Key& key = *key_named(models().front(), "invader.map" + std::string(ending));
        section += fmt::format("| `{}` | {} | {} |\n", ending, what_it_takes(key), in_table(key.help));
    }
    return section;
}

std::string keys_page() {
    std::map<std::string, std::size_t> models_with_row;
    for (const Model& model : models()) {
        for (const Key& key : model.keys) ++models_with_row[key_row(model, key)];
    }
    const auto table_of = [&](const Model& model, bool shared) {
        std::string rows = "| key | default | source | unit | takes | meaning |\n|---|---|---|---|---|---|\n";
        for (const Key& key : model.keys) {
            const std::string row = key_row(model, key);
            if ((models_with_row[row] == models().size()) == shared) rows += row;
        }
        return rows;
    };
    std::string page = fmt::format(
        "{}# Scenario keys\n\n[Scenarios](scenarios.md) says how a file is put together. `list[].key` is a "
        "key of each `[[list]]` entry.\n"
        "The source of a default is `published` (in the model's paper) or `assumed` (by baysim); a key "
        "without one is a setting. An event can change a key marked †.\n\n{}\n## Every model\n\n{}",
        generated, endings_section(), table_of(models().front(), true));
    for (const Model& model : models())
        page += fmt::format("\n## {}\n\n{}.\n\n{}", model.name, model.summary, table_of(model, false));
    page +=
        "\n## Strategies of the space-competition model\n\n| `control.strategy` | where it dredges first "
        "|\n|---|---|\n";
    for (const Strategy& strategy : strategies())
        page += fmt::format("| `{}` | {} |\n", strategy.name, strategy.help);
    page += "\n## Skippers' behaviours\n\n| `fleet.behaviour` | how it chooses |\n|---|---|\n";
    for (const Behaviour& behaviour : behaviours())
        page += fmt::format("| `{}` | {} |\n", behaviour.name, behaviour.help);
    return page;
}

constexpr const char* exit_status =
    "The exit status is 0 when done, 1 if a check failed or the run broke, and 2 on bad input.";

std::string commands_page() {
    const auto table_of = [](const std::vector<Option>& options) {
        std::string rows = options.empty() ? "" : "\n| option | meaning |\n|---|---|\n";
        for (const Option& option : options)
            rows += fmt::format("| `{}` | {} |\n", replaced(option.flag(), "|", "\\|"),
                                in_table(option.meaning()));
        return rows;
    };
    std::string page = fmt::format(
        "{}# Commands\n\nResults go to standard output, and progress and messages to standard error. {}\n"
        "`baysim-view` has [a page of its own](viewer.md). Every command takes these options:\n{}",
        generated, exit_status, table_of(shared_options()));
    for (const Command& command : commands()) {
        page += fmt::format("\n## {}\n\n{}. {}\n\n    {}\n{}", trimmed(command.name + " " + command.operands),
                            command.summary, command.details, command.example, table_of(command.options));
    }
    return page;
}

std::string man_page() {
    const auto roff = [](const std::string& text) {
        return "\\&" + replaced(replaced(text, "\\", "\\e"), "-", "\\-");
    };
    const auto list_of = [&](const std::vector<Option>& options) {
        std::string list;
        for (const Option& option : options)
            list += fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff(option.flag()), roff(option.meaning()));
        return list;
    };
    std::string page = fmt::format(
        ".\\\" -*- coding: utf-8 -*-\n.TH BAYSIM 1 \"\" \"baysim {}\"\n.SH NAME\nbaysim \\- simulate a bay "
        "where an invader displaces a fished native species\n"
        ".SH SYNOPSIS\n.B baysim\n.I COMMAND\n[\\fIOPTIONS\\fR]\n.br\n.B baysim\\-view\n.I SCENARIO\n.SH "
        "DESCRIPTION\n{}\n.SH OPTIONS\n{}.SH COMMANDS\n",
        version(),
        roff(fmt::format("A SCENARIO is a TOML file, or one of: {}.", fmt::join(shipped_scenarios(), ", "))),
        list_of(shared_options()));
    for (const Command& command : commands()) {
        page += fmt::format(".SS {} {}\n{}\n.IP\n.EX\n{}\n.EE\n{}", command.name, command.operands,
                            roff(command.summary + ". " + command.details), roff(command.example),
                            list_of(command.options));
    }
    return page + fmt::format(
                      ".SH EXIT STATUS\n{}\n.SH SEE ALSO\nbaysim\\-view \\-\\-help, and the manual in "
                      "/usr/share/doc/baysim.\n",
                      exit_status);
}

std::string bash_completion() {
    const auto flags_of = [](const std::vector<Option>& options) {
        std::string flags;
        for (const Option& option : options) flags += " --" + option.name;
        return flags;
    };
    std::string names;
    std::string cases;
    for (const Command& command : commands()) {
        names += command.name + " ";
        cases += fmt::format("    {}) words+='{}' ;;\n", command.name, flags_of(command.options));
    }
    return fmt::format(R"(# Bash completion for baysim. Where it offers nothing, Bash offers files.
_baysim() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} words=''
  if ((COMP_CWORD == 1)); then
    words='{}--help --version'
  elif [[ $word == -* ]]; then
    words='{}'
    case ${{COMP_WORDS[1]}} in
{}    esac
  elif [[ ${{COMP_WORDS[COMP_CWORD - 1]}} == --strategies ]]; then
    words='{}'
  elif ((COMP_CWORD == 2)) && [[ -n $word ]] && ! compgen -f -- "$word" >/dev/null; then
    words='{}'
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}
complete -o default -F _baysim baysim
)",
                       names, flags_of(shared_options()), cases, fmt::join(strategy_names(), " "),
                       fmt::join(shipped_scenarios(), " "));
}

}  // namespace
}  // namespace baysim

int main(int argc, char** argv) {
    try {
        const std::map<std::string, std::string (*)()> pages{{"keys", baysim::keys_page},
                                                             {"commands", baysim::commands_page},
                                                             {"man", baysim::man_page},
                                                             {"completion", baysim::bash_completion}};
        if (argc == 3 && std::string_view(argv[1]) == "functions") {
            baysim::write_whole(argv[2], baysim::function_files());
            return 0;
        }
        if (argc != 3 || !pages.contains(argv[1]))
            throw std::invalid_argument(
                "give keys, commands, man or completion, and a file to write; or functions, and a folder");
        baysim::write_whole(argv[2], pages.at(argv[1])());
        return 0;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "baysim-reference: %s\n", error.what());
        return 1;
    }
}
