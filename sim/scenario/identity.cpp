#include "baysim/sim/scenario/identity.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "baysim/sim/base/archives.hpp"
#include "baysim/sim/base/text.hpp"
#include "baysim/sim/scenario/save.hpp"
#include "baysim/world/gis/files.hpp"

namespace baysim {
namespace {

constexpr std::uintmax_t most_input_bytes = std::uintmax_t{4} << 30U;

}  // namespace

std::string identity_of(const Scenario& scenario) {
    std::string lines;
    for (const auto& [name, setting] : scenario.settings()) {
        const Key& key = *scenario.key(name);
        const bool is_change = key.name.find('[') == std::string::npos && key.name != name;
        if (name == "version" || (key.fallback == setting.value && !is_change)) continue;
        std::string value = to_toml(setting.value);
        if (key.type == Type::file) {
            Hasher contents;
            for (const auto& file : gis::with_companions(scenario.file(name)))
                contents.add(read_bytes(file, most_input_bytes));
            value = fmt::format("a file with the checksum {:016x}", contents.value());
        }
        lines += fmt::format("{} = {}\n", name, value);
    }
    return lines;
}

std::string as_in_format_1(const std::string& identity) {
    std::vector<std::string> unknown_then{"anchors.", "time.first_year ", "decision.", "draws ",
                                          "keep_ranges "};
    const std::vector<std::string> lines = split(identity, '\n');
    for (const std::string& line : lines) {
        const std::string key = line.substr(0, line.find(' '));
        if (key.ends_with(".for_value")) unknown_then.push_back(key.substr(0, key.rfind('.') + 1));
        if (key.ends_with(".description")) unknown_then.push_back(key);
    }
    std::string kept;
    for (const std::string& line : lines) {
        const auto opens = [&](const std::string& start) { return line.starts_with(start); };
        if (std::none_of(unknown_then.begin(), unknown_then.end(), opens)) kept += line + "\n";
    }
    return kept;
}

std::optional<std::string> first_difference(const std::string& stored, const std::string& now) {
    if (stored == now) return std::nullopt;
    const std::vector<std::string> old_lines = split(stored, '\n');
    const std::vector<std::string> new_lines = split(now, '\n');
    for (const std::string& line : old_lines) {
        if (std::count(new_lines.begin(), new_lines.end(), line) == 0) return "it has " + line;
    }
    for (const std::string& line : new_lines) {
        if (std::count(old_lines.begin(), old_lines.end(), line) == 0) return "it does not have " + line;
    }
    return "its options are in another order";
}

std::map<std::string, std::string> resolved_files(const Scenario& scenario) {
    std::map<std::string, std::string> files;
    std::map<std::filesystem::path, std::string> copies;
    const std::string toml = to_toml(scenario, [&](const std::filesystem::path& file) {
        if (!copies.contains(file)) {
            // Files of one stem would share their companions, so each but the first gets a folder.
            const bool clashes = std::any_of(copies.begin(), copies.end(), [&](const auto& copy) {
                return copy.first.stem() == file.stem();
            });
            const std::string folder = clashes ? fmt::format("inputs/{}/", copies.size() + 1) : "inputs/";
            for (const auto& part : gis::with_companions(file))
                files[folder + part.filename().string()] = read_bytes(part, most_input_bytes);
            copies[file] = folder + file.filename().string();
        }
        return copies[file];
    });
    files["scenario.toml"] = toml;
    return files;
}

}  // namespace baysim
