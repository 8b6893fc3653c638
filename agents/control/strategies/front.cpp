#include "baysim/agents/control/measures.hpp"

namespace baysim {
namespace {

std::vector<Cell> front_targets(const Situation& situation) {
    const Field hectares = measure::patch_hectares(situation);
    return best_first(situation, [&](Cell cell) {
        return measure::exposure(situation, cell) > 0 ? hectares[cell] : never;
    });
}

}  // namespace

Strategy front_strategy() {
    return {"front", "The edges of patches, the largest first, as a barrier.", front_targets};
}

}  // namespace baysim
