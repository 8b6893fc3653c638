#pragma once

#include <map>

#include "baysim/sim/models/shared/control_keys.hpp"
#include "baysim/sim/scenario/key.hpp"

// The keys that put the salmon, crayfish and shrimp models on the grid.
namespace baysim {

/// bay_keys() for a model whose stocks move, and whose crews work from the nearest port.
Keys moving_stock_keys(const std::vector<std::string>& zone_uses, const std::vector<std::string>& brushes);

/// They fill Caps.
Keys cap_keys(const std::string& effort_unit, const std::string& catch_unit);
/// For a model with an invader: its starting map, and the share at which control starts.
Keys invader_keys(const std::string& map_help);
/// How far a stock wanders in a year.
Key range_key(const std::string& section, double metres);

/// How much water a crew works in a tick.
Key spot_key(double metres);

/// The choices of control.strategy in a table.
std::vector<std::string> strategies_in(const Keys& keys);

/// For Model::describe, from a line for each strategy.
inline std::function<std::string(const std::string&)> described_as(std::map<std::string, std::string> lines) {
    return [lines = std::move(lines)](const std::string& name) {
        return lines.contains(name) ? lines.at(name) : "";
    };
}

}  // namespace baysim
