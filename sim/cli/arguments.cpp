#include <algorithm>

#include <boost/program_options/errors.hpp>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <fmt/format.h>

#include "baysim/sim/base/inputs.hpp"
#include "baysim/sim/base/text.hpp"
#include "baysim/sim/cli/command.hpp"
#include "baysim/sim/models/load.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/gis/files.hpp"

namespace baysim {
namespace {

Value checked_option(const Key& key, const std::string& text) {
    const std::optional<double> number = key.type == Type::text ? std::nullopt : parse_number(text);
    const std::optional<Value> value = key.accept(number ? Value(*number) : Value(text));
    if (!value)
        throw InputError(fmt::format("--{} is \"{}\", but must be {}.{}", key.name, text, key.allowed(),
                                     did_you_mean(text, key.choices)));
    return *value;
}

}  // namespace

std::optional<FileInValue> Option::file_in(const std::string& given) const {
    if (!value.ends_with("FILE") && value != "TABLE" && value != "POINTS") return std::nullopt;
    const std::size_t equals = given.find_first_not_of("0123456789");
    const bool has_year =
        value.starts_with("[YEAR=]") && equals > 0 && equals < given.size() && given[equals] == '=';
    const std::size_t start = has_year ? equals + 1 : 0;
    for (const std::size_t end : {given.size(), given.rfind(':')}) {
        if (end > given.size() || end < start) continue;
        FileInValue named{given.substr(0, start), given.substr(start, end - start), given.substr(end)};
        if (std::error_code missing; std::filesystem::is_regular_file(named.file, missing)) return named;
    }
    return std::nullopt;
}

Arguments::Arguments(const std::vector<std::string>& words, const std::vector<Option>& options) {
    namespace po = boost::program_options;
    po::options_description known;
    std::vector<std::string> names;
    for (const Option& option : options) {
        known.add_options()(option.name.c_str(), new po::untyped_value(option.value.empty()));
        names.push_back("--" + option.name);
    }
    try {
        // An abbreviation that works today would break when a later option shares its start.
        const int style = po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
        for (const po::option& given :
             po::command_line_parser(words).options(known).style(style).run().options) {
            const std::string value = given.value.empty() ? "" : given.value.front();
            if (given.original_tokens.size() > 1 && value.starts_with("--"))
                throw InputError(
                    fmt::format("--{} needs a value before {}. If that is its value, write --{}={}",
                                given.string_key, value, given.string_key, value));
            (given.string_key.empty() ? operands_ : values_[given.string_key]).push_back(value);
        }
    } catch (const po::unknown_option& error) {
        const std::string name = split(error.get_option_name(), '=').front();
        throw InputError(fmt::format("unknown option {}.{}", name, did_you_mean(name, names)));
    } catch (const po::error& error) {
        throw InputError(error.what());
    }
    for (const Option& option : options) {
        if (!option.repeats && all(option.name).size() > 1)
            throw InputError(fmt::format("--{} is given more than once", option.name));
        if (!option.fallback.empty()) values_.try_emplace(option.name, std::vector{option.fallback});
    }
}

const std::string& Arguments::text(const std::string& option) const {
    if (!has(option)) throw InputError(fmt::format("--{} is needed; --help has an example", option));
    return values_.at(option).back();
}

std::vector<std::string> Arguments::all(const std::string& option) const {
    return has(option) ? values_.at(option) : std::vector<std::string>{};
}

std::vector<std::string> Arguments::list(const std::string& option) const { return split(text(option), ','); }

double Arguments::number(const std::string& option, Range range) const {
    return std::get<double>(checked_option(key::number(option, "", "", range, ""), text(option)));
}

int Arguments::integer(const std::string& option, Range range) const {
    return static_cast<int>(
        std::get<std::int64_t>(checked_option(key::integer(option, "", "", range, ""), text(option))));
}

const std::string& Arguments::choice(const std::string& option,
                                     const std::vector<std::string>& choices) const {
    checked_option(key::text(option, "", "").one_of(choices), text(option));
    return text(option);
}

std::vector<std::string> Arguments::changes() const {
    std::vector<std::string> changes = all("set");
    if (has("seed")) {
        checked_option(key::integer("seed", "", "", {0, largest_value}, ""), text("seed"));
        changes.push_back("seed=" + text("seed"));
    }
    return changes;
}

Scenario Arguments::scenario() const {
    Scenario scenario = load_scenario(operands_.at(0), changes());
    for (const auto& [name, setting] : scenario.settings()) {
        if (folder == nullptr || scenario.key(name)->type != Type::file) continue;
        for (const std::filesystem::path& file : scenario.files(name))
            std::ranges::for_each(gis::with_companions(file), note_input);
    }
    return scenario;
}

std::optional<std::filesystem::path> Arguments::out() const {
    if (!has("out")) return std::nullopt;
    return text("out");
}

}  // namespace baysim
