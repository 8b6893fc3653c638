#include "baysim/agents/control/strategy.hpp"

namespace baysim {
namespace {

std::vector<Cell> zones_targets(const Situation& situation) {
    Field score(situation.bay.grid.field_size(), -HUGE_VALF);
    for (const Zone& zone : *situation.rules.zones) {
        if (zone.use != "dredge" || !zone.in_force(situation.year)) continue;
        // Priorities are whole numbers, and cover is at most 1.
        for (const Cell cell : zone.cells)
            score[cell] =
                std::max(score[cell], static_cast<float>(2 * zone.priority + situation.cover(cell)));
    }
    const auto score_of = [&](Cell cell) { return score[cell]; };
    return best_first(situation, score_of, ScoreOn::all_threads);
}

}  // namespace

Strategy zones_strategy() {
    return {"zones", "Only the dredging zones in force, by their priority and then by cover.", zones_targets};
}

}  // namespace baysim
