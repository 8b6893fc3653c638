#include "baysim/agents/control/strategy.hpp"

namespace baysim {
namespace {

std::vector<Cell> sparsest_first_targets(const Situation& situation) {
    return best_first(situation, [&](Cell cell) { return -situation.invaded[cell]; });
}

}  // namespace

Strategy sparsest_first_strategy() {
    return {"sparsest-first", "The lowest cover that is worth a pass.", sparsest_first_targets};
}

}  // namespace baysim
