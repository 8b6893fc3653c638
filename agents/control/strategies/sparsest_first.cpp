#include "baysim/agents/control/strategy.hpp"

namespace baysim {
namespace {

std::vector<Cell> sparsest_first_targets(const Situation& situation) {
    const auto score_of = [&](Cell cell) { return -situation.invaded[cell]; };
    return best_first(situation, score_of, ScoreOn::all_threads);
}

}  // namespace

Strategy sparsest_first_strategy() {
    return {"sparsest-first", "The lowest cover that is worth a pass.", sparsest_first_targets};
}

}  // namespace baysim
