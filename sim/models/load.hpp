#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "baysim/sim/scenario/reading.hpp"

namespace baysim {

/// Reads a scenario file, or a shipped scenario by its name, and applies KEY=VALUE changes.
Scenario load_scenario(const std::filesystem::path& file_or_name,
                       const std::vector<std::string>& changes = {});

/// The same from text. `file` names it in messages, and its folder is where relative paths start.
Scenario parse_scenario(const std::string& text, const std::filesystem::path& file,
                        const std::vector<std::string>& changes = {});

}  // namespace baysim
