#include "baysim/agents/fleet/behaviour.hpp"

namespace baysim {

Behaviour random_behaviour();
Behaviour profit_weighted_behaviour();
Behaviour explore_exploit_imitate_behaviour();

const std::vector<Behaviour>& behaviours() {
    static const std::vector<Behaviour> all{
        random_behaviour(),
        profit_weighted_behaviour(),
        explore_exploit_imitate_behaviour(),
    };
    return all;
}

double Outlook::richest_density() const {
    if (richest < 0) {
        const std::vector<Cell>& cells = seabed.bay().grid.bay();
        Stream looks = luck;
        for (int look = 0; look < 1000; ++look)
            richest = std::max(richest, seabed.native(cells[looks.below(cells.size())]));
    }
    return richest;
}

}  // namespace baysim
