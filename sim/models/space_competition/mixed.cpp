#include <algorithm>

#include "baysim/sim/models/space_competition/rules.hpp"

namespace baysim::space_competition {

Scenario mixed(const Scenario& scenario) {
    Scenario limit = scenario;
    const auto impose = [&](const std::string& key, const Value& value) { limit.set(key, value, "--mixed"); };
    for (const char* key :
         {"dispersal.local", "dispersal.larval", "dispersal.kernel", "dispersal.clump_m2", "native.noise",
          "fleet.steaming_cost", "control.travel_cost", "control.track_m"}) {
        impose(key, 0.0);
    }
    impose("dispersal.mixed", 1.0);
    impose("control.aim_m", 1.0);
    impose("grid.anchored", false);
    impose("lumped.scheme", "continuous");
    impose("fleet.behaviour", "random");
    impose("fleet.sorting", "anywhere");
    impose("fleet.months", std::vector<double>{});
    impose("control.months", std::vector<double>{});
    impose("control.pump_rate", largest_value);
    // Steaming takes no time, as it costs nothing.
    impose("control.knots", largest_value);
    if (scenario.text("control.strategy") != "none") impose("control.strategy", "random");
    if (scenario.number("control.elasticity") != 1) {
        // The yield then depends on how even the cover is. Light passes and small sites keep it so.
        impose("invader.pattern", "uniform");
        impose("control.efficiency", 0.05);
        impose("grid.site_m2", std::min(scenario.number("grid.site_m2"), 10.0));
    }
    for (const char* key : {"native.larval_range_m", "bay.habitat"}) limit.unset(key);
    return limit;
}

Scenario without_extras(const Scenario& scenario) {
    Scenario plain = scenario;
    for (const char* key : {"measures.land_invader", "responses.price_flexibility", "responses.effort",
                            "responses.technical_progress", "invader.price", "control.mobilisation_cost",
                            "control.disposal_cost", "control.native_damage", "control.reseeding"}) {
        plain.set(key, 0.0);
    }
    for (const char* key : {"measures.effort_cap", "measures.catch_cap", "measures.close_above"})
        plain.unset(key);
    plain.set("survey.enabled", false);
    plain.clear("zones");
    plain.clear("events");
    return plain;
}

}  // namespace baysim::space_competition
