#pragma once

#include "baysim/sim/scenario/key.hpp"

// The table of scenario keys. A model's table joins the shared parts with its own rows.
namespace baysim {

/// What every scenario has: its name, horizon, discounting, variants and uncertain values.
Keys study_keys();

/// What every scenario on a grid has: the map, ports, zones, dated events and map output.
Keys bay_keys(const std::vector<std::string>& zone_uses, const std::vector<std::string>& brushes);

/// The factor anchors.NAME on some keys.
Key anchor_key(const std::string& name, const std::string& scaled);
Key anchored_belief_key();

/// The name and position of each entry of a list.
Keys point_keys(const std::string& list);

/// A key that names a raster, polygons or survey points, with its options: NAME_band, NAME_layer and so on.
Keys map_keys(const std::string& name, const std::string& help, const std::string& unit = "");

}  // namespace baysim
