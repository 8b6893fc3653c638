#include "baysim/agents/control/indicators.hpp"

namespace baysim {
namespace {

std::vector<Cell> protect_beds_targets(const Situation& situation) {
    const Field quality = indicator::beds(situation);
    const auto score_of = [&](Cell cell) { return quality[cell]; };
    return best_first(situation, score_of, ScoreOn::all_threads);
}

}  // namespace

Strategy protect_beds_strategy() {
    return {"protect-beds", "The invader in and beside the best native ground.", protect_beds_targets};
}

}  // namespace baysim
