#include "baysim/world/ecology/seabed.hpp"

#include <cmath>

#include "baysim/world/dispersal/pooling.hpp"
#include "baysim/world/parallel.hpp"

namespace baysim {
namespace {

// A cell's biomass is a difference of single-precision numbers. Below this share of the pristine capacity it
// is rounding, and must not breed.
constexpr double extinct_share = 1e-6;

struct Pool {
    double stock = 0;
    double room = 0;

    void operator+=(const Pool& other) {
        stock += other.stock;
        room += other.room;
    }
};

/// Below this, a ground's stored shortfalls are so much larger than the true ones that they lose precision.
constexpr double faded = 0.01;

struct Growth {
    double tonnes = 0;
    double least_fade = 1;

    void operator+=(const Growth& other) {
        tonnes += other.tonnes;
        least_fade = std::min(least_fade, other.least_fade);
    }
};

}  // namespace

Seabed::Seabed(const Bay& bay, const SeabedRules& rules, Field invaded_sites, double native,
               const Field& native_pattern)
    : bay_(&bay),
      habitat_(&bay.habitat),
      rules_(rules),
      per_site_(1 / rules.sites),
      tonnes_per_site_(rules.invader_capacity / total_sites()),
      cell_capacity_(rules.native_capacity / static_cast<double>(bay.grid.bay().size())),
      invaded_(std::move(invaded_sites)),
      beds_(bay.grounds.count()) {
    const auto pattern = [&](Cell cell) {
        return native_pattern.empty() ? capacity(cell) : native_pattern[cell];
    };
    double total = 0;
    for (const Cell cell : bay.grid.bay()) total += pattern(cell);
    const double even_share = native / static_cast<double>(bay.grid.bay().size());
    const auto tonnes = [&](Cell cell) { return total > 0 ? native / total * pattern(cell) : even_share; };
    if (rules.ages) {
        cohorts_.emplace(bay.grid, AgeTable(*rules.ages), rules.starting_ages, tonnes);
    } else {
        shortfall_ = bay.grid.field();
        for (const Cell cell : bay.grid.bay())
            shortfall_[cell] = static_cast<float>(capacity(cell) - tonnes(cell));
    }
    for (Ground ground = 0; ground < beds_.size(); ++ground) settle(ground);
}

void Seabed::settle(Ground ground) {
    Bed fresh;
    for (const Cell cell : bay_->grounds.cells(ground)) {
        fresh.capacity += capacity(cell);
        fresh.invaded += invaded_[cell];
        if (cohorts_) continue;
        shortfall_[cell] = static_cast<float>(shortfall_[cell] * beds_[ground].fade);
        fresh.shortfall += shortfall_[cell];
    }
    beds_[ground] = fresh;
}

double Seabed::change_habitat(const Field& habitat) {
    if (&habitat == habitat_) return 0;
    const double before = native_stock();
    if (cohorts_) {
        habitat_ = &habitat;
    } else {
        Field natives = bay_->grid.field();
        for (const Cell cell : bay_->grid.bay()) natives[cell] = static_cast<float>(native(cell));
        habitat_ = &habitat;
        for (const Cell cell : bay_->grid.bay())
            shortfall_[cell] = static_cast<float>(capacity(cell) - natives[cell]);
    }
    for (Ground ground = 0; ground < beds_.size(); ++ground) {
        beds_[ground] = {};
        settle(ground);
    }
    return native_stock() - before;
}

double Seabed::take(Cell cell, double tonnes) {
    if (!cohorts_) return beds_[bay_->grounds.of(cell)].deepen(shortfall_[cell], tonnes);
    if (tonnes >= 0) return cohorts_->cull(cell, tonnes);
    cohorts_->sow(cell, -tonnes);
    return 0;
}

Seabed::Fished Seabed::fish(std::span<const Cell> cells, double share, double most) {
    if (!cohorts_) {
        return habitat_->empty() && most == HUGE_VAL ? fish_biomass<true>(cells, share, most)
                                                     : fish_biomass<false>(cells, share, most);
    }
    const Cohorts::Swept swept = cohorts_->fish(cells, share, most);
    Fished fished{.tonnes = swept.yield.landed,
                  .cells = swept.cells,
                  .worth = swept.yield.worth,
                  .killed = swept.yield.killed};
    for (const Cell cell : cells.first(static_cast<std::size_t>(std::ceil(swept.cells))))
        fished.sites += invaded_[cell];
    return fished;
}

template <bool IsPlain>
Seabed::Fished Seabed::fish_biomass(std::span<const Cell> cells, double share, double most) {
    // This is the hottest loop of a run. Members are copied, since the compiler must assume that each store
    // changes them.
    const float* habitat = IsPlain || habitat_->empty() ? nullptr : habitat_->data();
    const Ground* const ground_of = bay_->grounds.by_cell().data();
    const float* const sites_in = invaded_.data();
    float* const shortfall = shortfall_.data();
    Bed* const beds = beds_.data();
    const double pristine = cell_capacity_;
    const double per_site = per_site_;
    double taken = 0;
    double sites = 0;
    double worked = 0;
    for (const Cell cell : cells) {
        if (!IsPlain && taken >= most) break;
        Bed& bed = beds[ground_of[cell]];
        const double invaded = sites_in[cell];
        const double room =
            (habitat != nullptr ? pristine * habitat[cell] : pristine) * (1 - invaded * per_site);
        double tonnes = share * (room - bed.fade * shortfall[cell]);
        if (tonnes < 0 || (!IsPlain && taken + tonnes > most)) [[unlikely]] {
            if (tonnes > 0) worked -= 1 - (most - taken) / tonnes;
            tonnes = std::clamp(tonnes, 0.0, most - taken);
        }
        taken += bed.deepen(shortfall[cell], tonnes);
        sites += invaded;
        worked += 1;
    }
    return {.tonnes = taken, .sites = sites, .cells = worked, .worth = taken};
}

template <class Term>
auto Seabed::sum_over_grounds(Term term) const {
    return parallel_sum(beds_.size(), bay_->grid.bay().size(), [term](std::size_t first, std::size_t end) {
        decltype(term(0)) sum{};
        for (auto ground = static_cast<Ground>(first); ground < end; ++ground) sum += term(ground);
        return sum;
    });
}

double Seabed::free_share() const {
    const double room = sum_over_grounds([&](Ground ground) { return beds_[ground].capacity; });
    const double share = room / rules_.native_capacity;
    return share > extinct_share ? share : 0;
}

double Seabed::native_in(Ground ground) const {
    if (!cohorts_) return std::max(0.0, beds_[ground].native());
    double tonnes = 0;
    for (const Cell cell : bay_->grounds.cells(ground)) tonnes += native(cell);
    return tonnes;
}

double Seabed::native_stock() const {
    if (cohorts_) return cohorts_->total(&Age::tonnes);
    return std::max(0.0, sum_over_grounds([&](Ground ground) { return beds_[ground].native(); }));
}

double Seabed::invaded_sites() const {
    return std::max(0.0, sum_over_grounds([&](Ground ground) { return beds_[ground].invaded; }));
}

void Seabed::open_year(const Pooling* range, double quality) {
    if (!cohorts_) return;
    Cohorts& cohorts = *cohorts_;
    const AgeTable& table = cohorts.table();
    const std::vector<Cell>& cells = bay_->grid.bay();
    const auto count = static_cast<double>(cells.size());
    const double usual = quality * table.rules().recruitment * table.rules().unfished_recruits / count;
    // In a cell of the usual habitat with no invader. `room` is a share of the bay.
    const auto recruits = [&](double spawners, double room) {
        return room > 0 ? usual * table.recruits_at(spawners / (room * table.unfished_spawners())) : 0;
    };
    const auto settle_all = [&](auto density) {
        for (const Cell cell : cells)
            cohorts.settle(cell, density(cell) * habitat_of(cell) * std::max(0.0, 1 - cover(cell)));
    };
    if (range == nullptr) {
        const double density = recruits(cohorts.total(&Age::spawning_tonnes), free_share());
        return settle_all([&](Cell /*cell*/) { return density; });
    }
    const Grounds& grounds = bay_->grounds;
    std::vector<double> spawners(beds_.size());
    std::vector<double> room(beds_.size());
    for (const Cell cell : cells) spawners[grounds.of(cell)] += cohorts.in(cell, &Age::spawning_tonnes);
    for (Ground ground = 0; ground < beds_.size(); ++ground)
        room[ground] = beds_[ground].capacity / rules_.native_capacity;
    std::vector<double> density = range->larvae(spawners, Direction::forward);
    room = range->room(room, Direction::forward);
    for (Ground ground = 0; ground < beds_.size(); ++ground)
        density[ground] = recruits(density[ground], room[ground]);
    if (!range->is_smooth()) return settle_all([&](Cell cell) { return density[grounds.of(cell)]; });
    const Field smooth = smoothed(density);
    settle_all([&](Cell cell) { return std::max(0.0F, smooth[cell]); });
}

NativeChange Seabed::live(double growth, double years, const Pooling* range) {
    if (cohorts_) return {.died = cohorts_->die(years)};
    return {.grown = grow(growth * years, range)};
}

NativeChange Seabed::close_year() {
    if (!cohorts_) return {.grown = blend_growth()};
    const Cohorts::Birthday birthday = cohorts_->grow_older();
    return {.grown = birthday.grown, .sown = birthday.sown};
}

void Seabed::change_ages(const AgeRules& rules) {
    if (cohorts_) cohorts_->change(rules);
}

template <class Shrink>
double Seabed::shrink_shortfalls(Shrink shrink_of) {
    // Not inlined, or the compiler keeps the sum in memory for the sake of the calls that follow.
    const auto shrink_some = [&](std::size_t first, std::size_t end) __attribute__((noinline)) {
        const Shrink own = shrink_of;  // a copy, which no store can change
        double grown = 0;
        double least = 1;
        for (std::size_t ground = first; ground < end; ++ground) {
            Bed& bed = beds_[ground];
            const double shrink = own(ground);
            const double keep = 1 / shrink;
            grown += bed.fade * bed.shortfall * (1 - keep);
            bed.fade *= keep;
            bed.unfade *= shrink;
            least = std::min(least, bed.fade);
        }
        return Growth{grown, least};
    };
    const Growth growth = parallel_sum(beds_.size(), bay_->grid.bay().size(), shrink_some);
    if (growth.least_fade < faded) {
        parallel_bands(beds_.size(), bay_->grid.bay().size(), [this](std::size_t ground) {
            if (beds_[ground].fade < faded) settle(static_cast<Ground>(ground));
        });
    }
    return growth.tonnes;
}

double Seabed::grow(double exponent, const Pooling* range) {
    const double gain = std::expm1(exponent);
    // The logistic's own solution: K - X shrinks by the factor 1 / (1 + (X/K) (e^(rt) - 1)).
    const auto shrinkage = [&](double stock, double room, double pristine) {
        const double trace = extinct_share * pristine;
        if (stock <= trace) return 1.0;
        // With no room at all, the stock is gone at once.
        return room > trace ? 1 + gain * stock / room : stock / (extinct_share * trace);
    };
    if (range == nullptr) {
        const Pool pool = sum_over_grounds([&](Ground ground) {
            return Pool{beds_[ground].native(), beds_[ground].capacity};
        });
        const double shrink = shrinkage(pool.stock, pool.room, rules_.native_capacity);
        return shrink_shortfalls([shrink](std::size_t /*ground*/) { return shrink; });
    }
    std::vector<double> stock;
    std::vector<double> room;
    for (const Bed& bed : beds_) {
        stock.push_back(bed.native());
        room.push_back(bed.capacity);
    }
    stock = range->larvae(stock, Direction::forward);
    room = range->room(room, Direction::forward);
    if (range->is_smooth()) unblended_.resize(beds_.size());
    std::vector<double> shrinks(beds_.size());
    for (Ground ground = 0; ground < beds_.size(); ++ground) {
        shrinks[ground] = shrinkage(stock[ground], room[ground], cell_capacity_);
        if (range->is_smooth()) unblended_[ground] += std::log(shrinks[ground]);
    }
    return shrink_shortfalls([&](std::size_t ground) { return shrinks[ground]; });
}

Field Seabed::smoothed(const std::vector<double>& by_ground) const {
    // Blending blurs, and sharpening first leaves each ground's own mean nearly as it was.
    const Blend& blend = bay_->blend();
    std::vector<double> sharpened = by_ground;
    if (bay_->grounds.tile_cells() > 1) {
        const std::vector<double> blurred = blend.blurred(by_ground);
        for (Ground ground = 0; ground < beds_.size(); ++ground)
            sharpened[ground] += by_ground[ground] - blurred[ground];
    }
    return blend.spread(sharpened);
}

double Seabed::blend_growth() {
    if (unblended_.empty()) return 0;
    const Field smooth = smoothed(unblended_);
    double added = 0;
    for (const Cell cell : bay_->grid.bay()) {
        const double excess = unblended_[bay_->grounds.of(cell)] - std::max(0.0F, smooth[cell]);
        const double stock = native(cell);
        added -= take(cell, std::min(stock, (capacity(cell) - stock) * std::expm1(std::min(excess, 1.0))));
    }
    unblended_.clear();
    return added;
}

void Seabed::serialize(Archive& archive) {
    archive.sized(invaded_);
    archive.sized(shortfall_);
    archive.sized(beds_);
    if (!archive.is_format_1()) archive(unblended_);
    // With ages the capacity is only the unit of the beds' room, and a forecast that takes over may have
    // another.
    if (cohorts_) archive(*cohorts_, rules_.native_capacity, cell_capacity_);
    if (!archive.loading()) return;
    archive.expect(rules_.native_capacity > 0 && cell_capacity_ > 0);
    archive.expect(unblended_.empty() || unblended_.size() == beds_.size());
    for (const double growth : unblended_) archive.expect(std::isfinite(growth));
    for (Cell cell = 0; cell < invaded_.size(); ++cell) {
        archive.expect(invaded_[cell] >= 0 &&
                       invaded_[cell] <= (bay_->grid.in_bay(cell) ? rules_.sites : 0) &&
                       (cohorts_ || std::isfinite(shortfall_[cell])));
    }
    for (const Bed& bed : beds_)
        archive.expect(bed.fade > 0 && std::isfinite(bed.native() + bed.unfade + bed.invaded));
}

}  // namespace baysim
