#include "baysim/agents/shrimp/colony.hpp"

namespace baysim {

double Colony::reach(const Habitat& habitat, Cell cell) const {
    if (habitat.is_mixed()) return 1;
    double best = 0;
    for (const Roost& roost : roosts) {
        const double part = habitat.grid().distance_m(roost.cell, cell) / range_m;
        best = std::max(best, 1 - part * part);
    }
    return best;
}

std::vector<double> Colony::reach(const Habitat& habitat, const std::vector<FishingSpot>& spots) const {
    std::vector<double> shares;
    for (const FishingSpot& spot : spots) {
        double sum = 0;
        for (const Cell cell : spot.cells) sum += reach(habitat, cell);
        shares.push_back(sum / static_cast<double>(spot.cells.size()));
    }
    return shares;
}

}  // namespace baysim
