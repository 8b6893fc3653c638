#include "baysim/agents/crayfish/refuge_managers.hpp"

#include "baysim/world/random.hpp"

namespace baysim {
namespace {

bool is_refuge(const Zone& zone, int year) { return zone.use == "refuge" && zone.in_force(year); }

bool befalls(std::uint64_t key, int year, std::size_t which, double chance) {
    return Stream(key, static_cast<std::uint64_t>(year), static_cast<std::uint32_t>(which)).chance(chance);
}

}  // namespace

RefugeManagers::RefugeManagers(const Habitat& habitat, const std::vector<Zone>& zones, std::uint64_t seed)
    : habitat_(&habitat),
      zones_(&zones),
      failure_key_(stream_key(seed, "barrier failures")),
      eradication_key_(stream_key(seed, "eradication")),
      restock_year_(zones.size()) {}

bool RefugeManagers::stands(std::size_t barrier, int year) const {
    if (barrier >= zones_->size()) return true;
    const Zone& zone = (*zones_)[barrier];
    return rules_.builds_barriers && zone.use == "barrier" && zone.in_force(year);
}

std::vector<Cell> RefugeManagers::walls(int year, bool even_failed) const {
    std::vector<Cell> all;
    for (std::size_t i = 0; i < barriers(); ++i) {
        if (!stands(i, year) || (!even_failed && befalls(failure_key_, year, i, rules_.barrier_failure)))
            continue;
        const std::vector<Cell>& cells =
            i < zones_->size() ? (*zones_)[i].cells : painted_[i - zones_->size()];
        all.insert(all.end(), cells.begin(), cells.end());
    }
    return all;
}

std::vector<Cell> RefugeManagers::water_behind_barriers(const Zone& refuge, int year) const {
    if (habitat_->is_mixed()) return habitat_->cells();
    std::vector<std::uint8_t> is_wall(habitat_->grid().field_size());
    std::vector<std::uint8_t> seen(is_wall.size());
    for (const Cell cell : walls(year, true)) is_wall[cell] = 1;
    for (const Cell cell : refuge.cells) seen[cell] = 1;
    return flood_water(habitat_->grid(), refuge.cells, [&](Cell cell, Cell from) {
        if (seen[cell] != 0 || is_wall[from] > is_wall[cell]) return false;
        seen[cell] = 1;
        return true;
    });
}

void RefugeManagers::eradicate(std::size_t refuge, int year, Crayfish& crayfish, Books& books) {
    constexpr double killed_by_a_failure = 0.99;
    const std::vector<Cell> water = water_behind_barriers((*zones_)[refuge], year);
    const bool succeeds = befalls(eradication_key_, year, refuge, rules_.eradication_success);
    books.native.culled += crayfish.noble.thin(water, 1);
    books.invader.culled += crayfish.signal.thin(water, succeeds ? 1 : killed_by_a_failure);
    books.control_cost +=
        rules_.eradication_cost * static_cast<double>(water.size()) * habitat_->grid().cell_hectares();
    if (succeeds) crayfish.plague.cleanse(water);
    restock_year_[refuge] = year + rules_.fallow_years;
}

void RefugeManagers::open_year(int year, Crayfish& crayfish, Books& books) {
    if (!rules_.eradicates) return;
    for (std::size_t i = 0; i < zones_->size(); ++i) {
        const Zone& zone = (*zones_)[i];
        if (!is_refuge(zone, year) || year < restock_year_[i]) continue;
        if (std::any_of(zone.cells.begin(), zone.cells.end(),
                        [&](Cell cell) { return crayfish.plague.is_in(cell); })) {
            eradicate(i, year, crayfish, books);
        } else if (restock_year_[i] != 0) {
            const double animals = rules_.restock_density * habitat_->share(zone.cells);
            crayfish.noble.add(zone.cells, animals);
            books.native.added += animals;
            books.control_cost += rules_.restock_price * animals;
            restock_year_[i] = 0;
        }
    }
}

void RefugeManagers::pay(Tick tick, Books& books) {
    double yearly = rules_.enforcement;
    built_.resize(barriers());
    for (std::size_t i = 0; i < barriers(); ++i) {
        if (!stands(i, tick.year())) continue;
        books.control_cost += built_[i] == 0 ? rules_.barrier_cost : 0;
        built_[i] = 1;
        yearly += rules_.barrier_upkeep;
    }
    for (const Zone& zone : *zones_) {
        if (rules_.guards && is_refuge(zone, tick.year()))
            yearly +=
                rules_.guard_cost * static_cast<double>(zone.cells.size()) * habitat_->grid().cell_hectares();
    }
    books.control_cost += yearly * tick.years();
}

void RefugeManagers::serialize(Archive& archive) {
    archive(painted_, built_);
    archive.sized(restock_year_);
    for (const std::vector<Cell>& barrier : painted_) {
        for (const Cell cell : barrier) archive.expect(habitat_->grid().in_bay(cell));
    }
}

}  // namespace baysim
