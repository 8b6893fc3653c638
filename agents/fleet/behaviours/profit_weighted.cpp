#include "baysim/agents/fleet/behaviour.hpp"

namespace baysim {
namespace {

/// By rejection, which needs no table of weights for each port and class.
Cell choose_by_profit(const Vessel& vessel, const Outlook& outlook, Stream& stream) {
    const double most = outlook.revenue_at(vessel, outlook.richest_density());
    Cell best = 0;
    double best_profit = 0;
    for (int look = 0; look < 100; ++look) {
        const Cell cell = outlook.waters.anywhere(vessel.port, stream);
        const Ground ground = outlook.seabed.bay().grounds.of(cell);
        const double profit =
            outlook.revenue_at(vessel, outlook.density(ground)) - outlook.cost_of_trip(vessel, ground);
        if (stream.uniform() * most < profit) return cell;
        if (look == 0 || profit > best_profit) {
            best = cell;
            best_profit = profit;
        }
    }
    return best;  // hardly anywhere pays
}

}  // namespace

Behaviour profit_weighted_behaviour() {
    return {"profit-weighted",
            "Knows every ground's stock, and picks one in proportion to the profit of a trip there.",
            choose_by_profit};
}

}  // namespace baysim
