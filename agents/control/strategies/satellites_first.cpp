#include "baysim/agents/control/indicators.hpp"

namespace baysim {
namespace {

std::vector<Cell> satellites_first_targets(const Situation& situation) {
    const Field hectares = indicator::patch_hectares(situation);
    const auto score_of = [&](Cell cell) { return -hectares[cell]; };
    return best_first(situation, score_of, ScoreOn::all_threads);
}

}  // namespace

Strategy satellites_first_strategy() {
    return {"satellites-first", "The smallest patches, before they grow.", satellites_first_targets};
}

}  // namespace baysim
