#include "baysim/agents/control/strategy.hpp"

namespace baysim {
namespace {

std::vector<Cell> densest_first_targets(const Situation& situation) {
    return best_first(situation, [&](Cell cell) { return situation.invaded[cell]; });
}

}  // namespace

Strategy densest_first_strategy() {
    return {"densest-first", "The highest cover, which lands the most tonnes in an hour.",
            densest_first_targets};
}

}  // namespace baysim
