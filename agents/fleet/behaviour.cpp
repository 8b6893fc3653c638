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
        for (Ground ground = 0; ground < seabed.bay().grounds.count(); ++ground)
            richest = std::max(richest, density(ground));
    }
    return richest;
}

}  // namespace baysim
