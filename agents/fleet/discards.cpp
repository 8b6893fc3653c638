#include "baysim/agents/fleet/discards.hpp"

#include <algorithm>

namespace baysim {

std::vector<Forecast::Drop> expected_drops(const Bay& bay, const FleetRules& rules) {
    std::vector<Forecast::Drop> drops;
    if (rules.sorts_anywhere) return drops;
    // As in Fleet::sort_catch: an even draw up to this many grounds, rounded.
    const double most_hops = std::max(2 * rules.sorting_m / bay.grounds.tile_m(), 0.5);
    for (Ground from = 0; from < bay.grounds.count(); ++from) {
        const auto first = static_cast<std::ptrdiff_t>(drops.size());
        double vessels = 0;
        for (std::size_t port = 0; port < bay.ports.size(); ++port)
            vessels += bay.ports[port].reaches(from) ? rules.port_shares[port] : 0;
        for (std::size_t port = 0; port < bay.ports.size() && vessels > 0; ++port) {
            Ground to = from;
            for (int hops = 0; hops - 0.5 < most_hops && bay.ports[port].reaches(from);
                 ++hops, to = bay.ports[port].homeward(to)) {
                auto drop = std::find_if(drops.begin() + first, drops.end(),
                                         [&](const Forecast::Drop& other) { return other.to == to; });
                if (drop == drops.end()) drop = drops.insert(drop, {from, to, 0});
                const double chance =
                    (std::min(hops + 0.5, most_hops) - std::max(hops - 0.5, 0.0)) / most_hops;
                drop->share += static_cast<float>(rules.port_shares[port] / vessels * chance);
            }
        }
    }
    drops.shrink_to_fit();
    return drops;
}

}  // namespace baysim
