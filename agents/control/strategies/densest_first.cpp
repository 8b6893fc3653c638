#include "baysim/agents/control/strategy.hpp"

namespace baysim {
namespace {

std::vector<Cell> densest_first_targets(const Situation& situation) {
    const auto score_of = [&](Cell cell) { return situation.invaded[cell]; };
    return best_first(situation, score_of, ScoreOn::all_threads);
}

}  // namespace

Strategy densest_first_strategy() {
    return {"densest-first", "The highest cover, which lands the most tonnes in an hour.",
            densest_first_targets};
}

}  // namespace baysim
