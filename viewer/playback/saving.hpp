#pragma once

#include <filesystem>

#include "baysim/sim/scenario/scenario.hpp"

namespace baysim::viewer {

/// Writes a scenario that can be moved with its folder. Maps from outside that folder are copied into
/// inputs/.
void save_movable(const Scenario& scenario, const std::filesystem::path& file);

}  // namespace baysim::viewer
