#pragma once

#include "baysim/sim/scenario/key.hpp"

// The keys that put the salmon, crayfish and shrimp models on the grid.
namespace baysim {

/// bay_keys() for a model whose stocks move, and whose crews work from the nearest port.
Keys moving_stock_keys(const std::vector<std::string>& zone_uses, const std::vector<std::string>& brushes);

/// How far a stock wanders in a year.
Key range_key(const std::string& section, double metres);

/// How much water a crew works in a tick.
Key spot_key(double metres);

/// The choices of control.strategy in a table.
std::vector<std::string> strategies_in(const Keys& keys);

}  // namespace baysim
