#pragma once

#include <string>
#include <vector>

#include "baysim/sim/scenario/scenario.hpp"
#include "baysim/world/raster.hpp"

namespace baysim::viewer {

inline const std::string strategy_key = "control.strategy";

/// A dated command: a key's new value, or a stroke of a brush.
struct Intervention {
    std::int64_t tick = 0;  ///< it acts just before this one
    std::string key{};
    Value value{};
    std::string brush{};
    std::vector<Point> path{};
    double radius_m = 0;
    int serial = 0;  ///< tells it from every other of the same document

    std::string words() const;
};

/// The scenario with these as its last [[events]].
Scenario with_events(Scenario scenario, const std::vector<Intervention>& interventions);

/// The scenario with one strategy from start to end.
Scenario with_strategy_throughout(Scenario scenario, const std::string& strategy);

}  // namespace baysim::viewer
