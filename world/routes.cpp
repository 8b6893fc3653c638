#include "baysim/world/routes.hpp"

#include <algorithm>

namespace baysim {
namespace {

constexpr std::uint8_t no_heading = 15;
// Whole-number lengths of a straight and a diagonal step let buckets stand in for a priority queue.
constexpr std::uint32_t straight_step = 5;
constexpr std::uint32_t diagonal_step = 7;

std::vector<std::uint32_t> flood_from(const Grid& grid, Cell quay, std::vector<std::uint8_t>& homeward) {
    std::vector<std::uint32_t> length(grid.field_size(), UINT32_MAX);
    std::array<std::vector<Cell>, diagonal_step + 1> buckets;
    length[quay] = 0;
    buckets[0].push_back(quay);
    for (std::uint32_t now = 0, waiting = 1; waiting > 0; ++now) {
        std::vector<Cell>& bucket = buckets[now % buckets.size()];
        for (const Cell cell : bucket) {
            --waiting;
            if (length[cell] != now) continue;
            for (unsigned heading = 0; heading < Grid::headings; ++heading) {
                const Cell beside = grid.next(cell, heading);
                const bool diagonal = heading % 2 == 1;
                const std::uint32_t then = now + (diagonal ? diagonal_step : straight_step);
                if (then >= length[beside] || !grid.is_water(beside)) continue;
                // No squeezing between two corners of land.
                if (diagonal && !grid.is_water(grid.next(cell, heading - 1)) &&
                    !grid.is_water(grid.next(cell, (heading + 1) % Grid::headings)))
                    continue;
                length[beside] = then;
                homeward[beside] = static_cast<std::uint8_t>(heading ^ 4U);
                buckets[then % buckets.size()].push_back(beside);
                ++waiting;
            }
        }
        bucket.clear();
    }
    return length;
}

}  // namespace

Port::Port(std::string name, Cell quay, const Grounds& grounds)
    : name_(std::move(name)), quay_(quay), grid_(&grounds.grid()) {
    std::vector<std::uint8_t> headings(grid_->field_size() + 1, no_heading);
    const std::vector<std::uint32_t> length = flood_from(*grid_, quay, headings);
    headings_.resize(headings.size() / 2);
    for (std::size_t i = 0; i < headings_.size(); ++i)
        headings_[i] = static_cast<std::uint8_t>(headings[2 * i] | headings[2 * i + 1] << 4U);
    for (Ground ground = 0; ground < grounds.count(); ++ground) {
        Cell cell = grounds.centre(ground);
        km_.push_back(length[cell] == UINT32_MAX
                          ? -1.0F
                          : static_cast<float>(length[cell] * grid_->cell_m() / straight_step / 1000));
        while (heading_home(cell) != no_heading && (!grid_->in_bay(cell) || grounds.of(cell) == ground))
            cell = grid_->next(cell, heading_home(cell));
        homeward_.push_back(grounds.of(cell));
    }
}

std::vector<Cell> Port::route(Cell cell) const {
    std::vector<Cell> cells{cell};
    while (heading_home(cell) != no_heading) cells.push_back(cell = grid_->next(cell, heading_home(cell)));
    if (cell != quay_) return {};
    std::reverse(cells.begin(), cells.end());
    return cells;
}

}  // namespace baysim
