#include "baysim/agents/fleet/discards.hpp"

#include <algorithm>

#include "baysim/world/random.hpp"

namespace baysim {

std::vector<Forecast::Drop> expected_drops(const Bay& bay, const FleetRules& rules) {
    constexpr int tows = 8;  // that stand for those of one port in one ground
    std::vector<Forecast::Drop> drops;
    if (rules.sorts_anywhere) return drops;
    for (Ground from = 0; from < bay.grounds.count(); ++from) {
        const auto first = static_cast<std::ptrdiff_t>(drops.size());
        const std::span<const Cell> cells = bay.grounds.cells(from);
        Stream luck(0, from);
        double vessels = 0;
        for (std::size_t port = 0; port < bay.ports.size(); ++port)
            vessels += bay.ports[port].reaches(from) ? rules.port_shares[port] : 0;
        for (std::size_t port = 0; port < bay.ports.size() && vessels > 0; ++port) {
            for (int tow = 0; tow < tows && bay.ports[port].reaches(from); ++tow) {
                const Cell end = cells[luck.below(cells.size())];
                const Cell place = place_of_sorting(bay.ports[port], rules, end, (tow + 0.5) / tows);
                const Ground to = bay.grid.in_bay(place) ? bay.grounds.of(place) : from;
                auto drop = std::find_if(drops.begin() + first, drops.end(),
                                         [&](const Forecast::Drop& other) { return other.to == to; });
                if (drop == drops.end()) drop = drops.insert(drop, {from, to, 0});
                drop->share += static_cast<float>(rules.port_shares[port] / vessels / tows);
            }
        }
    }
    drops.shrink_to_fit();
    return drops;
}

}  // namespace baysim
