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
      survey_key_(stream_key(seed, "refuge surveys")),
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

void RefugeManagers::eradicate(std::size_t refuge, int year, Crayfish& crayfish, Ledger& ledger) {
    constexpr double killed_by_a_failure = 0.99;
    const std::vector<Cell> water = water_behind_barriers((*zones_)[refuge], year);
    const double cost =
        rules_.eradication_cost * static_cast<double>(water.size()) * habitat_->grid().cell_hectares();
    if (cost > ledger.spare) return;
    ledger.pay_from_spare(cost);
    const bool succeeds = befalls(eradication_key_, year, refuge, rules_.eradication_success);
    ledger.native.culled += crayfish.noble.thin(water, 1);
    ledger.invader.culled += crayfish.signal.thin(water, succeeds ? 1 : killed_by_a_failure);
    if (succeeds) crayfish.plague.cleanse(water);
    restock_year_[refuge] = year + rules_.fallow_years;
}

bool RefugeManagers::finds_plague(std::size_t refuge, int year, const Plague& plague, Ledger& ledger) const {
    const std::vector<Cell>& cells = (*zones_)[refuge].cells;
    const SurveyRules& survey = rules_.survey;
    if (!survey.on)
        return std::any_of(cells.begin(), cells.end(), [&](Cell cell) { return plague.is_in(cell); });
    const int samples = survey.samples_for(ledger.spare);
    ledger.pay_from_spare(samples * survey.cost);
    const auto sampled = [&](Cell cell) { return Sampled{1, plague.is_in(cell) ? 1.0 : 0.0}; };
    return surveyed_share(
               survey, samples, cells, sampled,
               Stream(survey_key_, static_cast<std::uint64_t>(year), static_cast<std::uint32_t>(refuge))) > 0;
}

double RefugeManagers::cost_of_barriers(const RefugeRules& rules, int year, double part) const {
    double cost = 0;
    for (std::size_t i = 0; i < zones_->size() && rules.builds_barriers; ++i) {
        if ((*zones_)[i].use != "barrier" || !(*zones_)[i].in_force(year)) continue;
        cost += part * rules.barrier_upkeep + (i < built_.size() && built_[i] != 0 ? 0 : rules.barrier_cost);
    }
    return cost;
}

double RefugeManagers::refuge_hectares(int year) const {
    std::size_t cells = 0;
    for (const Zone& zone : *zones_) cells += is_refuge(zone, year) ? zone.cells.size() : 0;
    return static_cast<double>(cells) * habitat_->grid().cell_hectares();
}

void RefugeManagers::open_year(int year, Crayfish& crayfish, Ledger& ledger) {
    if (!rules_.eradicates) return;
    for (std::size_t i = 0; i < zones_->size(); ++i) {
        const Zone& zone = (*zones_)[i];
        if (!is_refuge(zone, year) || year < restock_year_[i]) continue;
        if (finds_plague(i, year, crayfish.plague, ledger)) {
            eradicate(i, year, crayfish, ledger);
        } else if (restock_year_[i] != 0) {
            const double animals = rules_.restock_density * habitat_->share(zone.cells);
            if (rules_.restock_price * animals > ledger.spare) continue;
            crayfish.noble.add(zone.cells, animals);
            ledger.native.added += animals;
            ledger.pay_from_spare(rules_.restock_price * animals);
            restock_year_[i] = 0;
        }
    }
}

void RefugeManagers::pay(Tick tick, Ledger& ledger) {
    built_.resize(barriers());
    for (std::size_t i = 0; i < barriers(); ++i) {
        if (!stands(i, tick.year())) continue;
        // A painted barrier is no part of the strategy, and so none of its budget.
        (i < zones_->size() ? ledger.spending : ledger.other_cost) +=
            (built_[i] == 0 ? rules_.barrier_cost : 0) + rules_.barrier_upkeep * tick.years();
        built_[i] = 1;
    }
    const double guarding = rules_.guards ? rules_.guard_cost * refuge_hectares(tick.year()) : 0;
    ledger.spending += (rules_.enforcement + guarding) * tick.years();
}

void RefugeManagers::serialize(Archive& archive) {
    archive(painted_, built_);
    archive.sized(restock_year_);
    for (const std::vector<Cell>& barrier : painted_) {
        for (const Cell cell : barrier) archive.expect(habitat_->grid().in_bay(cell));
    }
}

}  // namespace baysim
