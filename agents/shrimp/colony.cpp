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

Field Colony::reach(const Habitat& habitat) const {
    Field shares = habitat.grid().field();
    for (const Cell cell : habitat.cells()) shares[cell] = static_cast<float>(reach(habitat, cell));
    return shares;
}

}  // namespace baysim
