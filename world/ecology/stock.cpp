#include "baysim/world/ecology/stock.hpp"

#include <cmath>

namespace baysim {

namespace {

// Barren water keeps a trace of room, so that densities are defined everywhere.
constexpr double least_quality = 1e-6;

}  // namespace

Habitat::Habitat(const Bay& bay, bool mixed) : bay_(&bay), mixed_(mixed), shares_(bay.grid.field_size()) {
    for (const Cell cell : cells()) shares_[cell] = std::max(least_quality, bay.habitat_of(cell));
    const double sum = share(cells());
    for (const Cell cell : cells()) shares_[cell] /= sum;
}

void Habitat::change(const Field& quality) {
    for (const Cell cell : cells())
        shares_[cell] = std::max<double>(least_quality, quality[cell]) / static_cast<double>(cells().size());
}

double Habitat::share(std::span<const Cell> cells) const {
    double sum = 0;
    for (const Cell cell : cells) sum += shares_[cell];
    return sum;
}

Stock::Stock(const Habitat& habitat, double amount)
    : habitat_(&habitat), amounts_(habitat.grid().field_size()) {
    add(habitat.cells(), amount);
}

double Stock::in(std::span<const Cell> cells) const {
    double sum = 0;
    for (const Cell cell : cells) sum += amounts_[cell];
    return sum;
}

void Stock::add(std::span<const Cell> cells, double amount) {
    if (amount == 0) return;
    const double density = amount / habitat_->share(cells);
    for (const Cell cell : cells) amounts_[cell] += density * habitat_->share(cell);
}

double Stock::thin(std::span<const Cell> cells, double share) {
    double removed = 0;
    for (const Cell cell : cells) {
        const double part = share * amounts_[cell];
        amounts_[cell] -= part;
        removed += part;
    }
    return removed;
}

Field Stock::field(double unit) const {
    Field values = habitat_->grid().field();
    for (const Cell cell : habitat_->cells()) values[cell] = static_cast<float>(amounts_[cell] / unit);
    return values;
}

void Stock::serialize(Archive& archive) {
    archive.sized(amounts_);
    if (!archive.loading()) return;
    archive.expect(std::all_of(amounts_.begin(), amounts_.end(),
                               [](double amount) { return amount >= 0 && std::isfinite(amount); }));
}

}  // namespace baysim
