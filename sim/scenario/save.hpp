#pragma once

#include <filesystem>
#include <functional>
#include <string>

#include "baysim/sim/scenario/scenario.hpp"

namespace baysim {

/// Gives the path to write for a file that a scenario names.
using Relocate = std::function<std::string(const std::filesystem::path&)>;

/// The scenario as TOML that stands alone: every value, marked published or assumed, and this program's
/// version. Files are named by absolute paths unless `relocate` is given.
std::string to_toml(const Scenario& original, const Relocate& relocate = {});

}  // namespace baysim
