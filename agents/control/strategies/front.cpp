#include <numbers>

#include "baysim/agents/control/indicators.hpp"

namespace baysim {
namespace {

std::vector<Cell> front_targets(const Situation& situation) {
    const Field hectares = indicator::patch_hectares(situation);
    // A corner is further off than a side, and counts only so often that patches wear away evenly all round.
    const bool by_corners = situation.stream.chance(std::numbers::sqrt2 - 1);
    const auto score_of = [&](Cell cell) {
        const indicator::OpenPlots open = indicator::open_plots(situation, cell);
        return open.sides > 0 || (by_corners && open.corners > 0) ? hectares[cell] : never;
    };
    return best_first(situation, score_of, ScoreOn::all_threads);
}

}  // namespace

Strategy front_strategy() {
    return {"front", "The edges of patches, the largest first, as a barrier.", front_targets};
}

}  // namespace baysim
