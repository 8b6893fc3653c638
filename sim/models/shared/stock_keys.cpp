#include "baysim/sim/models/shared/stock_keys.hpp"

#include <algorithm>

#include "baysim/agents/harvest/mandate.hpp"
#include "baysim/sim/input/map_units.hpp"
#include "baysim/sim/scenario/keys/keys.hpp"
#include "baysim/sim/scenario/maps_by_year.hpp"

namespace baysim {

Keys moving_stock_keys(const std::vector<std::string>& zone_uses, const std::vector<std::string>& brushes) {
    Keys keys = bay_keys(zone_uses, brushes);
    std::erase_if(
        keys, [](const Key& row) { return row.name == "ports[].share" || row.name == "zones[].priority"; });
    using namespace key;
    return joined(
        {keys,
         maps_by_year_keys(),
         {integer("zones[].priority", "Priority", "", {0, 0}, "Zones have no order in this model.").preset(0),
          boolean("grid.mixed", "Mixed water",
                  "Spread the animals over all the water at every tick, as --mixed does.")
                  .preset(false) |
              sets_anchors | mixed_at(true),
          year("control.start_year", "First year of control", "Year from which the strategy acts.")
                  .preset(1) |
              steerable | fills(&Mandate::first_year),
          number("control.budget", "Yearly budget", "$/year", non_negative,
                 "Most that the strategy and the survey may spend in a year.") |
              steerable | extra | scales(1) | fills(&Mandate::budget)}});
}

Keys cap_keys(const std::string& effort_unit, const std::string& catch_unit) {
    return {effort_cap_key(effort_unit) | key::fills(&Caps::effort),
            catch_cap_key(catch_unit) | key::fills(&Caps::native_catch)};
}

Keys invader_keys(const std::string& map_help) {
    using namespace key;
    return joined(
        {starting_map_keys(file("invader.map", "Starting invader map", map_help), cover_units(),
                           "fraction, percent or presence. By default the file's own unit, or fraction."),
         {number("control.trigger_share", "Share that starts work", "", unit_interval,
                 "The strategy acts only in years that open with this invaded share or more, as surveyed if "
                 "surveys are on.")
              .assumed(0) |
          steerable | extra | fills(&Mandate::trigger_share)}});
}

Key range_key(const std::string& section, double metres) {
    return key::number(section + ".range_m", "Wandering of the " + section, "m", {0, 1e6},
                       "Root-mean-square distance that an animal wanders in a year, in open water.")
        .assumed(metres);
}

Key spot_key(double metres) {
    return key::number("fleet.spot_m", "Width of a spot", "m", {1, 1e6},
                       "Width of the water that a crew works in one tick.")
               .assumed(metres) |
           trait::steerable;
}

std::vector<std::string> strategies_in(const Keys& keys) {
    return std::find_if(keys.begin(), keys.end(),
                        [](const Key& row) { return row.name == "control.strategy"; })
        ->choices;
}

}  // namespace baysim
