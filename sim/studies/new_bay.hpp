#pragma once

#include <memory>
#include <string>

#include "baysim/sim/base/files.hpp"
#include "baysim/sim/input/map_file.hpp"
#include "baysim/sim/scenario/scenario.hpp"

namespace baysim {

// The steps by which `init` carries a scenario to another water. `key` names its survey.

/// Whether most of a survey lies on the scenario's own map.
bool lies_on_map(const Scenario& scenario, const MapFile& file, const std::string& key);

/// Sets bay.map to the water around the survey. The file lasts as long as what is returned.
std::unique_ptr<TemporaryFile> cut_coast(Scenario& scenario, const std::string& key);

/// Starts the run in the survey's first year with a find, or in the years that are asked for.
void start_at_first_find(Scenario& scenario, const std::string& key);

/// A round size of cell, if the map's own would make runs slow, or if shapes would get too few cells.
void choose_cell(Scenario& scenario);

/// Keeps a borrowed programme within what the dredgers can do, and sites and foundings in step with large
/// cells.
void fit_to_size(Scenario& scenario);

/// No fishery: the invader does a damage for each hectare, and a budget fights it.
void leave_only_the_invader(Scenario& scenario);

}  // namespace baysim
