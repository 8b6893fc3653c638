#include "baysim/world/bay.hpp"

#include <bit>
#include <cmath>

namespace baysim {

const Blend& Bay::blend(int tile_cells) const {
    const std::scoped_lock lock(making_);
    Tiling& tiling = tilings_[tile_cells];
    if (!tiling.blend) {
        if (tile_cells != grounds.tile_cells()) tiling.grounds = std::make_unique<Grounds>(grid, tile_cells);
        tiling.blend = std::make_unique<Blend>(tiling.grounds ? *tiling.grounds : grounds);
    }
    return *tiling.blend;
}

Field Bay::mean_around(const Field& field, double width_m) const {
    // Variances each way, in cells squared: that of a square so wide, less what a cell already averages.
    const double width = std::min(width_m / grid.cell_m(), 1e5);
    const double wanted = (width * width - 1) / 12;
    if (wanted <= 0) return field;
    const auto tile =
        static_cast<int>(std::bit_floor(static_cast<unsigned>(std::max(1.0, std::sqrt(wanted)))));
    const double tile_area = static_cast<double>(tile) * tile;
    const double of_blending = tile == 1 ? 0 : 5 * tile_area / 6;

    const Blend& tiles = blend(tile);
    std::vector<double> means = tiles.gather(field);
    for (Ground ground = 0; ground < means.size(); ++ground) means[ground] /= tiles.grounds().size(ground);
    const double blurs = (wanted - of_blending) / (tile_area / 2);
    for (int done = 0; done < blurs; ++done) {
        const std::vector<double> blurred = tiles.blurred(means);
        const double part = std::min(1.0, blurs - done);
        for (Ground ground = 0; ground < means.size(); ++ground)
            means[ground] += part * (blurred[ground] - means[ground]);
    }
    return tiles.spread(means);
}

std::uint32_t Bay::nearest_port(Cell cell) const {
    auto nearest = static_cast<std::uint32_t>(ports.size());
    double least = HUGE_VAL;
    for (std::uint32_t port = 0; port < ports.size(); ++port) {
        if (!ports[port].reaches(grounds.of(cell))) continue;
        const double km = ports[port].km_to(cell);
        if (km >= least) continue;
        least = km;
        nearest = port;
    }
    return nearest;
}

bool Bay::has_port_for(Cell cell) const {
    return std::any_of(ports.begin(), ports.end(),
                       [&](const Port& port) { return port.reaches(grounds.of(cell)); });
}

const Field& Bay::port_km() const {
    const std::scoped_lock lock(making_);
    if (port_km_.empty()) {
        port_km_ = grid.field();
        for (const Cell cell : grid.bay()) {
            const std::uint32_t port = nearest_port(cell);
            port_km_[cell] = port < ports.size() ? static_cast<float>(ports[port].km_to(cell)) : HUGE_VALF;
        }
    }
    return port_km_;
}

}  // namespace baysim
