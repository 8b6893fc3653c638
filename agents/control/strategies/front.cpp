#include "baysim/agents/control/indicators.hpp"

namespace baysim {
namespace {

std::vector<Cell> front_targets(const Situation& situation) {
    const Field hectares = indicator::patch_hectares(situation);
    const auto score_of = [&](Cell cell) {
        return indicator::exposure(situation, cell) > 0 ? hectares[cell] : never;
    };
    return best_first(situation, score_of, ScoreOn::all_threads);
}

}  // namespace

Strategy front_strategy() {
    return {"front", "The edges of patches, the largest first, as a barrier.", front_targets};
}

}  // namespace baysim
