#include "baysim/agents/harvest/spots.hpp"

#include <cmath>

namespace baysim {

std::vector<FishingSpot> find_spots(const Habitat& habitat, const std::vector<Marks>& marks) {
    const Bay& bay = habitat.bay();
    std::vector<FishingSpot> spots;
    for (Ground ground = 0; ground < bay.grounds.count(); ++ground) {
        FishingSpot blank{.km = HUGE_VAL};
        for (std::uint32_t port = 0; port < bay.ports.size(); ++port) {
            if (bay.ports[port].reaches(ground) && bay.ports[port].km(ground) < blank.km)
                blank = {.port = port, .km = bay.ports[port].km(ground)};
        }
        if (std::isinf(blank.km)) continue;
        const auto first = static_cast<std::ptrdiff_t>(spots.size());
        for (const Cell cell : bay.grounds.cells(ground)) {
            blank.marks = marks[cell];
            auto spot = std::find_if(spots.begin() + first, spots.end(),
                                     [&](const FishingSpot& other) { return other.marks == blank.marks; });
            if (spot == spots.end()) spot = spots.insert(spot, blank);
            spot->cells.push_back(cell);
            spot->share += habitat.share(cell);
        }
    }
    return spots;
}

std::size_t Lottery::draw(Stream& luck) const {
    const auto drawn = std::lower_bound(sums_.begin(), sums_.end() - 1, luck.uniform() * sums_.back());
    return static_cast<std::size_t>(drawn - sums_.begin());
}

Quarry::Quarry(Stock& stock, const std::vector<FishingSpot>& spots, double scale)
    : stock_(&stock), spots_(&spots), pool_(stock.habitat().is_mixed() ? stock.total() : 0) {
    densities_.reserve(spots.size());
    for (const FishingSpot& spot : spots) densities_.push_back(scale * stock.in(spot.cells) / spot.share);
}

double Quarry::take(std::size_t spot, double intensity) {
    const std::vector<Cell>& cells = (*spots_)[spot].cells;
    const double wanted = intensity * densities_[spot];
    if (stock_->habitat().is_mixed()) {
        // The spot may be overdrawn, since the rest of the water refills it within the tick.
        const double taken = std::min(wanted, pool_);
        pool_ -= taken;
        stock_->add(cells, -taken);
        return taken;
    }
    const double there = stock_->in(cells);
    return there > 0 ? stock_->thin(cells, std::min(1.0, wanted / there)) : 0;
}

}  // namespace baysim
