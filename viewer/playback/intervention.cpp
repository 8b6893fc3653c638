#include "baysim/viewer/playback/intervention.hpp"

namespace baysim::viewer {

std::string Intervention::words() const {
    return brush.empty() ? key + " = " + to_toml(value) : "painted " + brush;
}

Scenario with_events(Scenario scenario, const std::vector<Intervention>& interventions) {
    const int per_year = scenario.integer("time.ticks_per_year");
    const std::string place = "this change";
    for (const Intervention& intervention : interventions) {
        const std::string prefix = scenario.append("events", place);
        const auto set = [&](const std::string& name, const Value& value) {
            scenario.set(prefix + name, value, place, Basis::setting);
        };
        set("year", intervention.tick / per_year + 1);
        set("tick", intervention.tick % per_year + 1);
        if (intervention.brush.empty()) {
            scenario.set(prefix + intervention.key, intervention.value, place);
            continue;
        }
        std::vector<double> east;
        std::vector<double> north;
        for (const Point point : intervention.path) {
            east.push_back(point.x);
            north.push_back(point.y);
        }
        set("paint", intervention.brush);
        set("x", east);
        set("y", north);
        set("radius_m", intervention.radius_m);
    }
    return scenario;
}

Scenario with_strategy_throughout(Scenario scenario, const std::string& strategy) {
    scenario.set(strategy_key, strategy);
    for (const Section& event : scenario.entries("events")) scenario.unset(event.prefix() + strategy_key);
    scenario.check();
    return scenario;
}

}  // namespace baysim::viewer
