#include "baysim/world/ecology/plague.hpp"

#include <cmath>
#include <queue>

namespace baysim {

Plague::Plague(const Habitat& habitat, Cell outlet)
    : habitat_(&habitat),
      steps_to_outlet_(habitat.grid().field_size(), UINT32_MAX),
      walls_(habitat.grid().field_size()),
      since_(habitat.grid().field_size(), -1) {
    steps_to_outlet_[outlet] = 0;
    flood_water(habitat.grid(), {outlet}, [&](Cell cell, Cell from) {
        if (steps_to_outlet_[cell] != UINT32_MAX) return false;
        steps_to_outlet_[cell] = steps_to_outlet_[from] + 1;
        return true;
    });
}

void Plague::set_walls(const std::vector<Cell>& walls) {
    walls_.assign(walls_.size(), 0);
    for (const Cell cell : walls) walls_[cell] = 1;
}

bool Plague::infect(Cell cell, double now) {
    if (is_in(cell)) return false;
    since_[cell] = now;
    if (habitat_->is_mixed()) {
        for (const Cell other : habitat_->cells()) since_[other] = now;
    }
    return true;
}

void Plague::catch_from(const Stock& carriers, double fewest, double now) {
    for (const Cell cell : habitat_->cells()) {
        if (carriers[cell] >= fewest) infect(cell, now);
    }
}

double Plague::crossing_time(const PlagueRules& rules, Cell from, Cell to) const {
    const bool down = steps_to_outlet_[to] < steps_to_outlet_[from];
    const double speed = down ? rules.downstream_m : walls_[from] + walls_[to] > 0 ? 0 : rules.upstream_m;
    return speed > 0 ? habitat_->grid().cell_m() / speed : HUGE_VAL;
}

void Plague::advance(const PlagueRules& rules, double from, double to) {
    const Grid& grid = habitat_->grid();
    using Arrival = std::pair<double, Cell>;
    std::priority_queue<Arrival, std::vector<Arrival>, std::greater<>> due;
    const auto threaten_neighbours = [&](Cell cell) {
        for (unsigned heading = 0; heading < Grid::headings; heading += 2) {
            const Cell beside = grid.next(cell, heading);
            if (is_in(beside) || grid.terrain(beside) != Terrain::bay) continue;
            // A front that was held back starts again now, and does not make up the lost time.
            const double when = std::max(from, since_[cell] + crossing_time(rules, cell, beside));
            if (when <= to) due.emplace(when, beside);
        }
    };
    for (const Cell cell : grid.bay()) {
        if (is_in(cell)) threaten_neighbours(cell);
    }
    while (!due.empty()) {
        const auto [when, cell] = due.top();
        due.pop();
        if (infect(cell, when)) threaten_neighbours(cell);
    }
}

double Plague::kill(Stock& natives, const PlagueRules& rules, double years) const {
    const double survival = habitat_->is_mixed() ? 0 : std::exp(-rules.mortality * years);
    constexpr double last_trace = 1e-9;
    double dead = 0;
    for (const Cell cell : habitat_->cells()) {
        if (!is_in(cell)) continue;
        const double left = natives[cell] > last_trace ? survival * natives[cell] : 0;
        dead += natives[cell] - left;
        natives[cell] = left;
    }
    return dead;
}

void Plague::cleanse(std::span<const Cell> cells) {
    for (const Cell cell : cells) since_[cell] = -1;
}

double Plague::share() const {
    double infected = 0;
    double all = 0;
    for (const Cell cell : habitat_->cells()) {
        infected += is_in(cell) ? habitat_->share(cell) : 0;
        all += habitat_->share(cell);
    }
    return infected / all;
}

void Plague::serialize(Archive& archive) {
    archive.sized(since_);
    if (archive.loading())
        archive.expect(std::all_of(since_.begin(), since_.end(), [](double t) { return std::isfinite(t); }));
}

}  // namespace baysim
