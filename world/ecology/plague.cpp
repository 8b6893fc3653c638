#include "baysim/world/ecology/plague.hpp"

#include <cmath>
#include <queue>

namespace baysim {

Plague::Plague(const Habitat& habitat, const Port& outlet)
    : habitat_(&habitat),
      metres_to_outlet_(habitat.grid().field(-1)),
      walls_(habitat.grid().field_size()),
      since_(habitat.grid().field_size(), -1) {
    for (const Cell cell : habitat.cells()) {
        if (outlet.reaches(habitat.bay().grounds.of(cell)))
            metres_to_outlet_[cell] = static_cast<float>(1000 * outlet.km_to(cell));
    }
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

/// The part of a move that is against the flow goes at the upstream speed. That part adds up to the same by
/// any path, so the front does not follow the grid.
double Plague::crossing_time(const PlagueRules& rules, Cell from, Cell to) const {
    const auto years = [](double metres, double speed) {
        return metres <= 0 ? 0 : speed > 0 ? metres / speed : HUGE_VAL;
    };
    const double length = habitat_->grid().distance_m(from, to);
    const double rise =
        metres_to_outlet_[from] < 0 ? length : metres_to_outlet_[to] - metres_to_outlet_[from];
    if (rise < 0) return years(length, rules.downstream_m);
    if (walls_[from] + walls_[to] > 0) return HUGE_VAL;
    return years(rise, rules.upstream_m) +
           years(length - rise, std::max(rules.upstream_m, rules.downstream_m));
}

/// To the sides, and through water without walls also to the corners and as a knight goes. On these sixteen
/// bearings no way is 3% longer than the straight one.
template <class Visit>
void Plague::each_move(Cell from, Visit visit) const {
    const Grid& grid = habitat_->grid();
    const auto is_clear = [&](Cell cell) { return grid.terrain(cell) == Terrain::bay && walls_[cell] == 0; };
    for (unsigned heading = 0; heading < Grid::headings; heading += 2) {
        const Cell side = grid.next(from, heading);
        if (grid.terrain(side) == Terrain::bay) visit(side);
        if (!is_clear(from) || !is_clear(side)) continue;
        for (const unsigned turn : {1U, Grid::headings - 1}) {
            const Cell corner = grid.next(from, (heading + turn) % Grid::headings);
            if (!is_clear(corner)) continue;
            visit(corner);
            if (is_clear(grid.next(corner, heading))) visit(grid.next(corner, heading));
        }
    }
}

void Plague::advance(const PlagueRules& rules, double from, double to) {
    const Grid& grid = habitat_->grid();
    using Arrival = std::pair<double, Cell>;
    std::priority_queue<Arrival, std::vector<Arrival>, std::greater<>> due;
    const auto is_clean = [&](Cell cell) { return grid.terrain(cell) == Terrain::bay && !is_in(cell); };
    const auto threaten_neighbours = [&](Cell cell) {
        bool is_front = false;
        for (unsigned heading = 0; heading < Grid::headings; ++heading)
            is_front = is_front || is_clean(grid.next(cell, heading));
        if (!is_front) return;
        each_move(cell, [&](Cell beside) {
            if (is_in(beside)) return;
            // A front that was held back starts again now, and does not make up the lost time.
            const double when = std::max(from, since_[cell] + crossing_time(rules, cell, beside));
            if (when <= to) due.emplace(when, beside);
        });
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
