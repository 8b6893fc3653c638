#pragma once

#include <string>
#include <vector>

#include "baysim/sim/input/map_reading.hpp"
#include "baysim/sim/scenario/scenario.hpp"
#include "baysim/world/bay.hpp"

namespace baysim {

/// The file that a key names, with those of its KEY_band, KEY_layer and so on that the model has.
MapFile map_file(const Scenario& scenario, const std::string& key);

/// The map that a file key names. It is of cover or biomass if the model has KEY_unit, and otherwise of a
/// level within `range`. Cover comes back as a share, whatever its unit.
MapReading read_layer(const Scenario& scenario, const std::string& key, const Grid& grid,
                      Range range = any_value);

/// Any map of the invader, as a share of the ground. Biomass is set against invader.capacity, and refused if
/// it is denser than full cover.
MapReading read_cover(const Scenario& scenario, const MapFile& file, const Grid& grid, bool observed);

/// The keys that name a layer over the bay.
std::vector<std::string> layer_keys(const Scenario& scenario);

/// What was done to all of a scenario's maps, places and dates.
Remarks remarks_on(const Scenario& scenario, const Bay& bay);

/// A field with 0 for no data.
Field filled(Field values);

}  // namespace baysim
