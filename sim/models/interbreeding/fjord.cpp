#include "baysim/sim/models/interbreeding/fjord.hpp"

#include <stdexcept>

#include "baysim/sim/models/interbreeding/equations.hpp"
#include "baysim/sim/models/shared/stock_maps.hpp"

namespace baysim::interbreeding {

Fjord::Fjord(const Scenario& scenario, Cache& cache)
    : StockSystem(scenario, cache, lumped::Interbreeding::of(scenario).words),
      wild_movement_(habitat_, scenario.number("native.range_m"), tick_years_),
      farmed_movement_(habitat_, scenario.number("invader.range_m"), tick_years_),
      salmon_{starting_natives(scenario, habitat_, cache),
              {habitat_, scenario.number("invader.initial")},
              {habitat_, 0}},
      farms_(scenario.seed()),
      fishers_(*bay_, scenario.seed()) {
    if (const std::shared_ptr<const Field> farmed_share = starting_invasion(scenario, cache)) {
        for (const Cell cell : habitat_.cells()) {
            const double fish = salmon_.wild[cell] + salmon_.farmed[cell];
            salmon_.farmed[cell] = fish * (*farmed_share)[cell];
            salmon_.wild[cell] = fish - salmon_.farmed[cell];
        }
    }
    ledger_ = {{salmon_.wild.total()}, {salmon_.farmed.total()}};
    change(scenario, cache);
    rehearse_events(scenario, [&](const Scenario& later) { farm_rules(later, 1); });
}

void Fjord::resettle(const Scenario& scenario) {
    wild_movement_ = Movement(habitat_, scenario.number("native.range_m"), tick_years_);
    farmed_movement_ = Movement(habitat_, scenario.number("invader.range_m"), tick_years_);
}

void Fjord::begin_year() {
    salmon_.open_year();
    farms_.open_year();
    fishers_.open_year();
}

void Fjord::step(Tick tick) {
    const Salmon::Both grown = salmon_.grow(wild_, farmed_, tick.years());
    ledger_.native.grown += grown.wild;
    ledger_.invader.grown += grown.farmed;
    fishers_.fish(salmon_, spots_, tick, ledger_);
    farms_.leak(salmon_.escaped, tick, ledger_);
    wild_movement_.apply(salmon_.wild);
    farmed_movement_.apply(salmon_.farmed);
    farmed_movement_.apply(salmon_.escaped);
    farms_.recapture(salmon_.escaped, tick, ledger_);
}

std::vector<double> Fjord::end_year() {
    std::vector<double> own = own_totals();
    salmon_.settle_escapees();
    fishers_.close_year();
    return own;
}

void Fjord::paint_own(const std::string& /*escape*/, const std::vector<Cell>& cells) {
    salmon_.escaped.add(cells, painted_escape_);
    ledger_.invader.added += painted_escape_;
}

Fjord::Census Fjord::census() const {
    const double wild = salmon_.wild.total();
    const double farmed = salmon_.farmed.total() + salmon_.escaped.total();
    return {wild, farmed, farmed > 0 ? farmed / (wild + farmed) : 0};
}

Sampled Fjord::sampled(Cell cell) const {
    const double farmed = salmon_.farmed[cell] + salmon_.escaped[cell];
    const double fish = farmed + salmon_.wild[cell];
    return {fish, farmed > 0 ? farmed / fish : 0};
}

std::vector<double> Fjord::own_totals() const {
    const SalmonFishers::Takings& year = fishers_.takings();
    return {
        year.net_days,       year.angler_days,      part_of_year_ > 0 ? year.price_years / part_of_year_ : 0,
        year.angler_surplus, year.landowner_profit, ledger_.invader.added};
}

std::vector<Layer> Fjord::layers() const {
    using Theme = Layer::Theme;
    const double fullest = wild_.capacity * habitat_.largest_share() / bay_->grid.cell_hectares();
    const auto effort = [](const char* name, const char* label, Theme theme, const Crews& crews) {
        return Layer{name, label, "days/km²/year", theme, 0, true, !crews.all().empty()};
    };
    return {{"farmed", words_.invader + ", share of the fish", "share", Theme::invader, 1, false, true},
            {"native", words_.native, "fish/ha", Theme::native, fullest / 2, false, true},
            {"escapees", "This year's escapees", "fish/ha", Theme::pressure, 0},
            effort("fishing", "Netting", Theme::fishing, fishers_.nets()),
            effort("angling", "Angling", Theme::fishing, fishers_.anglers()),
            effort("removal", "Selective removal", Theme::control, fishers_.wardens()),
            {"zones", "Zones", "", Theme::zones}};
}

Field Fjord::layer(const std::string& name) const {
    const double hectares = bay_->grid.cell_hectares();
    if (name == "native") return salmon_.wild.field(hectares);
    if (name == "escapees") return salmon_.escaped.field(hectares);
    if (name == "fishing") return effort_layer(fishers_.nets(), hectares / 100);
    if (name == "angling") return effort_layer(fishers_.anglers(), hectares / 100);
    if (name == "removal") return effort_layer(fishers_.wardens(), hectares / 100);
    if (name == "zones") return zones_layer(current_marks());
    if (name != "farmed") throw std::invalid_argument("there is no layer " + name);
    Field share = bay_->grid.field();
    for (const Cell cell : habitat_.cells()) share[cell] = static_cast<float>(sampled(cell).share);
    return share;
}

std::vector<Actor> Fjord::actors() const {
    std::vector<Actor> all;
    add_actors(all, fishers_.nets(), Actor::Role::harvester, "Net boat", "days");
    add_actors(all, fishers_.anglers(), Actor::Role::harvester, "Angling party", "days");
    add_actors(all, fishers_.wardens(), Actor::Role::controller, "Warden", "days");
    add_surveyors(all, "Farmed share found this year");
    for (std::size_t i = 0; i < farms_.records().size(); ++i) {
        const FarmSite& site = farms_.rules().sites[i];
        const Farms::Record& record = farms_.records()[i];
        all.push_back({.name = site.name,
                       .role = Actor::Role::site,
                       .home = site.cell,
                       .figures = {{"mean_escapes", "Mean escapes", site.escapes, "fish/year"},
                                   {"escaped", "Escaped this year", record.escaped, "fish"},
                                   {"recaptured", "Recaptured this year", record.recaptured, "fish"}}});
    }
    return all;
}

}  // namespace baysim::interbreeding
