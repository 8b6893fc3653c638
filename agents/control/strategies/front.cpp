#include "baysim/agents/control/indicators.hpp"

namespace baysim {
namespace {

std::vector<Cell> front_targets(const Situation& situation) {
    const Field hectares = indicator::patch_hectares(situation);
    return best_first(situation, [&](Cell cell) {
        return indicator::exposure(situation, cell) > 0 ? hectares[cell] : never;
    });
}

}  // namespace

Strategy front_strategy() {
    return {"front", "The edges of patches, the largest first, as a barrier.", front_targets};
}

}  // namespace baysim
