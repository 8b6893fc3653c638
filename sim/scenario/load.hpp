#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "baysim/sim/scenario/scenario.hpp"

namespace baysim {

/// Reads a scenario file, or a shipped scenario by its name, and applies KEY=VALUE changes.
Scenario load_scenario(const std::filesystem::path& file_or_name,
                       const std::vector<std::string>& changes = {});

/// The same from text. `file` names it in messages, and its folder is where relative paths start.
Scenario parse_scenario(const std::string& text, const std::filesystem::path& file,
                        const std::vector<std::string>& changes = {});

/// Applies one KEY=VALUE as typed on a command line, where text needs no quotes and "none" empties a key or
/// list.
void apply_change(Scenario& scenario, const std::string& change, const std::string& place = "--set");

}  // namespace baysim
