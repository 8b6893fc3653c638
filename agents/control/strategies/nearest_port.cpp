#include "baysim/agents/control/strategy.hpp"

namespace baysim {
namespace {

std::vector<Cell> nearest_port_targets(const Situation& situation) {
    const Field& km = situation.bay.port_km();
    const auto score_of = [&](Cell cell) { return -km[cell]; };
    return best_first(situation, score_of, ScoreOn::all_threads);
}

}  // namespace

Strategy nearest_port_strategy() {
    return {"nearest-port", "The shortest way by sea from any port.", nearest_port_targets};
}

}  // namespace baysim
