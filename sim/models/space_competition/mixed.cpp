#include <algorithm>

#include "baysim/sim/models/space_competition/rules.hpp"
#include "baysim/sim/scenario/derived.hpp"

namespace baysim::space_competition {

Scenario mixed(const Scenario& scenario) {
    Scenario limit = with_mixed_values(scenario);
    const auto impose = [&](const std::string& key, const Value& value) { limit.set(key, value, "--mixed"); };
    impose("lumped.scheme", "continuous");
    limit.unset("bay.habitat");

    if (scenario.text("control.strategy") != "none") impose("control.strategy", "random");
    if (scenario.number("control.elasticity") != 1) {
        // The yield then depends on how even the cover is. Light passes and small sites keep it so.
        impose("invader.pattern", "uniform");
        impose("control.efficiency", 0.05);
        impose("grid.site_m2", std::min(scenario.number("grid.site_m2"), 10.0));
    }
    return limit;
}

Scenario without_extras(const Scenario& scenario) {
    Scenario plain = with_extras_off(scenario);
    plain.clear("zones");
    return plain;
}

}  // namespace baysim::space_competition
