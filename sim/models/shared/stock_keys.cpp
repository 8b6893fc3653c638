#include "baysim/sim/models/shared/stock_keys.hpp"

#include <algorithm>

#include "baysim/sim/scenario/keys/keys.hpp"

namespace baysim {

Keys moving_stock_keys(const std::vector<std::string>& zone_uses, const std::vector<std::string>& brushes) {
    Keys keys = bay_keys(zone_uses, brushes);
    std::erase_if(
        keys, [](const Key& row) { return row.name == "ports[].share" || row.name == "zones[].priority"; });
    keys.push_back(
        key::integer("zones[].priority", "", {0, 0}, "Zones have no order in this model.").preset(0));
    keys.push_back(
        key::boolean("grid.mixed", "Spread the animals over all the water at every tick, as --mixed does.")
            .preset(false));
    return keys;
}

Key range_key(const std::string& section, double metres) {
    return key::number(section + ".range_m", "m", {0, 1e6},
                       "Root-mean-square distance that an animal wanders in a year, in open water.")
        .assumed(metres);
}

Key spot_key(double metres) {
    return key::number("fleet.spot_m", "m", {1, 1e6}, "Width of the water that a crew works in one tick.")
        .assumed(metres);
}

std::vector<std::string> strategies_in(const Keys& keys) {
    return std::find_if(keys.begin(), keys.end(),
                        [](const Key& row) { return row.name == "control.strategy"; })
        ->choices;
}

}  // namespace baysim
