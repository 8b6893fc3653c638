#include "baysim/agents/harvest/crews.hpp"

namespace baysim {

void Crews::watch() {
    logbook_.hours.resize(bay_->grid.field_size());
    logbook_.hours_last_year.resize(bay_->grid.field_size());
}

void Crews::open_year() {
    for (Crew& crew : crews_) crew = {crew.port};
    logbook_.turn_year();
}

void Crews::open_tick(std::size_t count) {
    crews_.resize(count);
    logbook_.hauls.clear();
}

void Crews::log(std::uint32_t crew, const FishedWater& water, double effort, double landed, double margin,
                Stream& luck) {
    Crew& own = crews_[crew];
    own = {water.port, own.effort + effort, own.landed + landed, own.margin + margin};
    const Cell from = water.cells[luck.below(water.cells.size())];
    const Cell to = bay_->grid.next(from, luck.below(Grid::headings));
    const bool inside = std::binary_search(water.cells.begin(), water.cells.end(), to);
    logbook_.hauls.push_back({crew, from, inside ? to : from});
    if (logbook_.hours.empty()) return;
    // Effort follows the habitat, as the catch does.
    double habitat = 1e-30;
    for (const Cell cell : water.cells) habitat += bay_->habitat_of(cell);
    for (const Cell cell : water.cells) logbook_.log_hours(cell, effort * bay_->habitat_of(cell) / habitat);
}

void Crews::serialize(Archive& archive) {
    archive(crews_);
    for (const Crew& crew : crews_) archive.expect(crew.port < bay_->ports.size());
    if (archive.loading()) logbook_.hauls.clear();
}

void Crews::serialize_map(Archive& archive) {
    archive.sized(logbook_.hours);
    archive.sized(logbook_.hours_last_year);
}

}  // namespace baysim
