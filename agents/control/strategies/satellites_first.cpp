#include "baysim/agents/control/indicators.hpp"

namespace baysim {
namespace {

std::vector<Cell> satellites_first_targets(const Situation& situation) {
    const Field hectares = indicator::patch_hectares(situation);
    return best_first(situation, [&](Cell cell) { return -hectares[cell]; });
}

}  // namespace

Strategy satellites_first_strategy() {
    return {"satellites-first", "The smallest patches, before they grow.", satellites_first_targets};
}

}  // namespace baysim
