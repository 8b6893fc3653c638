#include "baysim/sim/studies/plan/harvest_rule.hpp"

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"

namespace baysim::planning {

std::vector<Policy> levels_of_the_rule(const Scenario& scenario) {
    const std::string& rule = scenario.text("harvest.rule");
    const bool has_share = rule == "share" || rule == "hockey-stick";
    std::vector<Policy> levels{{"as-now", "The rule of harvest as it is"}};
    if (!has_share && rule != "constant" && rule != "table") return levels;
    for (const double times : {0.5, 0.75, 1.25, 1.5, 2.0}) {
        Policy level{fmt::format("times-{}", times), ""};
        if (rule == "table") {
            std::vector<double> allowed = scenario.numbers("harvest.table_allowed");
            for (double& amount : allowed) amount *= times;
            level.changes.emplace_back("harvest.table_allowed", allowed);
            level.description = fmt::format("The rule's table, with {} times the amounts", times);
        } else {
            const char* key = has_share                                  ? "harvest.share"
                              : scenario.text("harvest.sets") == "hours" ? "harvest.hours"
                                                                         : "harvest.quota";
            const double value = times * scenario.number(key);
            if (has_share && value >= 1) break;
            level.changes.emplace_back(key, value);
            level.description = fmt::format("The rule of harvest, with {} = {} in place of {}", key,
                                            readable(value), readable(scenario.number(key)));
        }
        levels.push_back(std::move(level));
    }
    return levels;
}

}  // namespace baysim::planning
