
#include "baysim/sim/cli/long_work.hpp"
#include "baysim/sim/report/reports.hpp"

namespace baysim {

Command priority_command() {
    return {"priority",
            "SCENARIO",
            "Map what clearing one more hectare is worth in each cell",
            "The value counts the ground won back and all the spread prevented, given the scenario's own "
            "dredging. With --out it writes GeoTIFFs, and the best patches as GeoJSON.",
            "baysim priority saint-brieuc --set control.strategy=none --out priority",
            {{"hectares", "HA", "How much of the best ground to draw patches from.", "1500"},
             {"patches", "N", "Most patches to list.", "50"},
             mixed_option,
             variant_option},
            [](const Arguments& arguments) {
                return findings_of(
                    map_priorities(under_variant(scenario_or_mixed(arguments), arguments),
                                   {arguments.number("hectares", positive),
                                    static_cast<std::size_t>(arguments.integer("patches", {1, 1e5}))}));
            }};
}

}  // namespace baysim
