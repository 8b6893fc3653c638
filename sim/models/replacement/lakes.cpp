#include "baysim/sim/models/replacement/lakes.hpp"

#include <stdexcept>

#include "baysim/sim/models/replacement/equations.hpp"
#include "baysim/sim/models/shared/stock_maps.hpp"

namespace baysim::replacement {

Lakes::Lakes(const Scenario& scenario, Cache& cache)
    : StockSystem(scenario, cache, lumped::Replacement::of(scenario).words),
      ticks_per_year_(scenario.integer("time.ticks_per_year")),
      noble_range_m_(scenario.number("native.range_m")),
      signal_range_m_(scenario.number("invader.range_m")),
      noble_movement_(habitat_, noble_range_m_, tick_years_),
      signal_movement_(habitat_, signal_range_m_, tick_years_),
      crayfish_{starting_natives(scenario, habitat_, cache), {habitat_, 0}, {habitat_, bay_->ports.back()}},
      releases_(scenario.seed()),
      trappers_(*bay_, scenario.seed()),
      managers_(habitat_, *zones_, scenario.seed()) {
    if (const std::shared_ptr<const Field> filled = starting_invasion(scenario, cache)) {
        const double capacity = scenario.number("invader.capacity");
        for (const Cell cell : habitat_.cells()) {
            if ((*filled)[cell] > 0)
                crayfish_.release({&cell, 1}, (*filled)[cell] * capacity * habitat_.share(cell), 0);
        }
    }
    ledger_ = {{crayfish_.noble.total()}, {crayfish_.signal.total()}};
    change(scenario, cache);
    rehearse_events(scenario, [&](const Scenario& later) { release_rules(later, 1); });
}

void Lakes::redraw() {
    const Marks refuge = managers_.rules().guards ? mark::favoured | mark::closed : mark::favoured;
    marks_ = marks({{"refuge", refuge}, {"close", mark::closed}});
    lakes_ = find_lakes(habitat_, marks_);
    std::vector<Cell> walls = managers_.walls(year_);
    if (walls == walls_) return;
    walls_ = std::move(walls);
    let_move();
    crayfish_.plague.set_walls(walls_);
}

void Lakes::let_move() {
    noble_movement_ = Movement(habitat_, noble_range_m_, tick_years_, walls_);
    signal_movement_ = Movement(habitat_, signal_range_m_, tick_years_, walls_);
}

void Lakes::begin_year() {
    trappers_.crews().open_year();
    managers_.open_year(year_, crayfish_, ledger_);
    // As in the lumped equations, a release on the year's first day shows in its opening stocks.
    releases_.make_planned(crayfish_, {std::int64_t{year_ - 1} * ticks_per_year_, ticks_per_year_}, ledger_);
    ledger_.native.died += crayfish_.plague.kill(crayfish_.noble, plague_, 0);
    opening_refuge_density_ = refuge_density();
}

void Lakes::step(Tick tick) {
    const double end = static_cast<double>(tick.index + 1) * tick.years();
    if (!tick.opens_year()) releases_.make_planned(crayfish_, tick, ledger_);
    releases_.make_illegal(crayfish_, marks_, tick, ledger_);
    managers_.pay(tick, ledger_);
    noble_movement_.apply(crayfish_.noble);
    signal_movement_.apply(crayfish_.signal);
    crayfish_.plague.catch_from(crayfish_.signal, fewest_, now_);
    crayfish_.plague.advance(plague_, now_, end);
    ledger_.native.died += crayfish_.plague.kill(crayfish_.noble, plague_, tick.years());
    // Growth comes in two halves around the trapping, which makes the error of taking them in turn second
    // order.
    grow(tick.years() / 2);
    trappers_.trap(crayfish_.noble, crayfish_.signal, lakes_, tick, ledger_);
    grow(tick.years() / 2);
    now_ = end;
}

void Lakes::grow(double years) {
    const TrapperRules& species = trappers_.rules();
    ledger_.native.grown += species.native.growth.flow(crayfish_.noble, years);
    ledger_.invader.grown +=
        species.invader.growth.flow(crayfish_.signal, years, habitat_.is_mixed() ? 0 : fewest_);
}

void Lakes::paint_own(const std::string& brush, const std::vector<Cell>& cells) {
    if (brush == "release") {
        crayfish_.release(cells, painted_release_, now_);
        ledger_.invader.added += painted_release_;
    } else {
        managers_.paint_barrier(cells);
    }
}

void Lakes::serialize_own(Archive& archive) {
    archive(crayfish_, trappers_, managers_, now_, opening_refuge_density_);
    archive.expect(now_ >= 0 && now_ <= year_ + 1.0);
    archive.expect(trappers_.crews().all().size() <= bay_->ports.size());
}

Lakes::Census Lakes::census() const {
    return {crayfish_.noble.total(), crayfish_.signal.total(), crayfish_.plague.share()};
}

Sampled Lakes::sampled(Cell cell) const {
    return {habitat_.share(cell), crayfish_.plague.is_in(cell) ? 1.0 : 0.0};
}

double Lakes::refuge_density() const {
    std::vector<Cell> cells;
    std::copy_if(habitat_.cells().begin(), habitat_.cells().end(), std::back_inserter(cells),
                 [&](Cell cell) { return (marks_[cell] & mark::favoured) != 0; });
    if (cells.empty()) cells = habitat_.cells();
    return crayfish_.noble.in(cells) / (trappers_.rules().native.growth.capacity * habitat_.share(cells));
}

std::vector<Layer> Lakes::layers() const {
    using Theme = Layer::Theme;
    const double capacity = trappers_.rules().native.growth.capacity / (100 * bay_->grid.bay_km2());
    return {{"signal", words_.invader + ", share of capacity", "share", Theme::invader, 1, false, true},
            {"native", words_.native, "animals/ha", Theme::native, capacity / 4, false, true},
            {"plague", "Water with plague", "share", Theme::pressure, 1, false, true},
            {"fishing", "Trapping", "trap-nights/ha/year", Theme::fishing, 0, true, true},
            {"zones", "Refuges (control), barriers and closures", "", Theme::zones}};
}

Field Lakes::layer(const std::string& name) const {
    const double hectares = bay_->grid.cell_hectares();
    if (name == "native") return crayfish_.noble.field(hectares);
    if (name == "fishing") return effort_layer(trappers_.crews(), hectares);
    Field field = bay_->grid.field();
    if (name == "signal") {
        const double capacity = trappers_.rules().invader.growth.capacity;
        for (const Cell cell : habitat_.cells())
            field[cell] =
                static_cast<float>(std::min(1.0, crayfish_.signal[cell] / (capacity * habitat_.share(cell))));
    } else if (name == "plague") {
        for (const Cell cell : habitat_.cells()) field[cell] = crayfish_.plague.is_in(cell) ? 1 : 0;
    } else if (name == "zones") {
        field = zones_layer(marks_);
        for (const Cell cell : walls_) field[cell] = closed_zone;
    } else {
        throw std::invalid_argument("there is no layer " + name);
    }
    return field;
}

std::vector<Actor> Lakes::actors() const {
    std::vector<Actor> all;
    add_actors(all, trappers_.crews(), Actor::Role::harvester, "Trappers", words_.effort_unit);
    for (std::size_t lake = 0; lake < all.size(); ++lake) {
        all[lake].name = "Trappers of " + bay_->ports[lake].name();
        all[lake].port = lake;
        all[lake].home = bay_->ports[lake].quay();
    }
    add_surveyors(all, "Infected share found this year");
    for (const Zone& zone : *zones_) {
        if (zone.use != "barrier" || !managers_.rules().builds_barriers || !zone.in_force(year_)) continue;
        const Cell middle = zone.cells[zone.cells.size() / 2];
        const bool holds = std::count(walls_.begin(), walls_.end(), middle) > 0;
        all.push_back({.name = zone.name,
                       .role = Actor::Role::site,
                       .home = middle,
                       .figures = {{"holds", "Holds this year", holds ? 1.0 : 0.0}}});
    }
    return all;
}

}  // namespace baysim::replacement
