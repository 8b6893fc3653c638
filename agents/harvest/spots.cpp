#include "baysim/agents/harvest/spots.hpp"

#include <cmath>

namespace baysim {

FishingSpots::FishingSpots(const Habitat& habitat, std::vector<Marks> marks, double width_m)
    : habitat_(&habitat), marks_(std::move(marks)), radius_m_(width_m / 2) {
    const Bay& bay = habitat.bay();
    const Field& km = bay.port_km();
    for (const Cell cell : habitat.cells()) {
        if (std::isfinite(km[cell]))
            spots_.push_back({cell, habitat.share(cell), marks_[cell], bay.nearest_port(cell), km[cell]});
    }
}

FishedWater FishingSpots::around(const FishingSpot& spot) const {
    const Grid& grid = habitat_->grid();
    thread_local std::vector<std::uint8_t> is_taken;
    is_taken.resize(std::max(is_taken.size(), grid.field_size()));
    is_taken[spot.cell] = 1;
    FishedWater water{{}, 0, spot.port};
    water.cells = flood_water(grid, {spot.cell}, [&](Cell cell, Cell /*from*/) {
        if (is_taken[cell] != 0 || marks_[cell] != spot.marks || grid.distance_m(spot.cell, cell) > radius_m_)
            return false;
        is_taken[cell] = 1;
        return true;
    });
    for (const Cell cell : water.cells) is_taken[cell] = 0;
    std::sort(water.cells.begin(), water.cells.end());
    water.share = habitat_->share(water.cells);
    return water;
}

std::size_t Lottery::draw(Stream& luck) const {
    const auto drawn = std::lower_bound(sums_.begin(), sums_.end() - 1, luck.uniform() * sums_.back());
    return static_cast<std::size_t>(drawn - sums_.begin());
}

FishedStock::FishedStock(Stock& stock, double scale)
    : stock_(&stock), found_(stock), scale_(scale), pool_(stock.habitat().is_mixed() ? stock.total() : 0) {}

double FishedStock::take(const FishedWater& water, double intensity) {
    const double wanted = offered(water, intensity);
    if (stock_->habitat().is_mixed()) {
        // The water may be overdrawn, since the rest refills it within the tick.
        const double taken = std::min(wanted, pool_);
        pool_ -= taken;
        stock_->add(water.cells, -taken);
        return taken;
    }
    const double there = stock_->in(water.cells);
    return there > 0 ? stock_->thin(water.cells, std::min(1.0, wanted / there)) : 0;
}

}  // namespace baysim
