#include "baysim/agents/control/strategy.hpp"

namespace baysim {
namespace {

std::vector<Cell> priority_map_targets(const Situation& situation) {
    const Field& priority = *situation.rules.priority_map;
    const auto score_of = [&](Cell cell) { return priority[cell] > 0 ? priority[cell] : never; };
    return best_first(situation, score_of, ScoreOn::all_threads);
}

}  // namespace

Strategy priority_map_strategy() {
    return {"priority-map",
            "The highest values of control.priority_map; never where it is 0 or less, or has no data.",
            priority_map_targets};
}

}  // namespace baysim
