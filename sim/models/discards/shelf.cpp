#include "baysim/sim/models/discards/shelf.hpp"

#include <cmath>
#include <stdexcept>

#include "baysim/sim/models/shared/stock_maps.hpp"

namespace baysim::discards {

Shelf::Shelf(const Scenario& scenario, Cache& cache)
    : StockSystem(scenario, cache, lumped::Discards::of(scenario).words),

      movement_(habitat_, scenario.number("native.range_m"), tick_years_),
      fishery_(lumped::Discards::of(scenario)),
      shrimp_(starting_natives(scenario, habitat_, cache)),
      trawlers_(*bay_, scenario.seed()) {
    ledger_.native = {shrimp_.total()};
    colony_ = colony_of(scenario, *bay_, &warnings_);
    reach_ = colony_.reach(habitat_);
    change(scenario, cache);
    const double birds_factor = scenario.flag("grid.anchored") ? scenario.number("anchors.birds") : 1;
    reached_last_year_ = fishery_.discards * fishery_.effort / std::max(1.0, birds_factor);
    if (birds_factor == most_birds_factor)
        warnings_.emplace_back(
            "The birds reach under 1% of the discards, so their response cannot be anchored; check "
            "birds.range_m.");
}

void Shelf::resettle(const Scenario& scenario) {
    movement_ = Movement(habitat_, scenario.number("native.range_m"), tick_years_);
}

void Shelf::begin_year() {
    const bool follows_profit = fishery_.rule == lumped::Discards::Rule::open_access && year_ > 1;
    const double known_stock = surveyed_ ? *surveyed_ * fishery_.capacity : shrimp_.total();
    const double wanted =
        follows_profit ? trawlers_.vessels_that_profit_draws() : fishery_.effort_at(known_stock);
    trawlers_.open_year(std::min(fishery_.most_vessels, wanted));
}

Sampled Shelf::sampled(Cell cell) const {
    return {habitat_.share(cell), shrimp_[cell] / (fishery_.capacity * habitat_.share(cell))};
}

void Shelf::step(Tick tick) {
    ledger_.native.grown +=
        Logistic{fishery_.growth, fishery_.capacity}.step(shrimp_, opening_.native, tick.years());
    trawlers_.trawl({shrimp_, as_at_opening(opening_.native, shrimp_)}, spots_, reach_, tick, ledger_);
    ledger_.spending += patrol_cost_ * tick.years();
    movement_.apply(shrimp_);
}

std::vector<double> Shelf::end_year() {
    std::vector<double> own = own_totals();
    reached_last_year_ = trawlers_.takings().reached;
    trawlers_.close_year();
    return own;
}

double Shelf::couples() const {
    const Trawlers::Takings& year = trawlers_.takings();
    return colony_.couples(year.reached + std::max(0.0, 1 - year.years) * reached_last_year_);
}

std::vector<double> Shelf::own_totals() const {
    return {couples(), trawlers_.takings().discards, trawlers_.takings().subsidy};
}

std::vector<Layer> Shelf::layers() const {
    using Theme = Layer::Theme;
    const double fullest = 100 * fishery_.capacity * habitat_.largest_share() / bay_->grid.cell_hectares();
    return {{"trawled", "Share trawled in a year", "share", Theme::invader, 1, false, true},
            {"native", words_.native, "t/km²", Theme::native, fullest, false, true},
            {"discards", "Discards", "kg/km²/year", Theme::fishing, 0, true, true},
            {"reach", "Share of discards that the birds get", "share", Theme::value},
            {"zones", "Zones", "", Theme::zones}};
}

Field Shelf::layer(const std::string& name) const {
    const double km2 = bay_->grid.cell_hectares() / 100;
    if (name == "native") return shrimp_.field(km2);
    if (name == "discards") return effort_layer(trawlers_.crews(), km2 / (1000 * fishery_.discards));
    if (name == "zones") return zones_layer(marks_);
    Field field = effort_layer(trawlers_.crews(), 1);
    if (name == "trawled") {
        for (const Cell cell : habitat_.cells())
            field[cell] =
                static_cast<float>(-std::expm1(-fishery_.catchability * field[cell] / habitat_.share(cell)));
    } else if (name == "reach") {
        return reach_;
    } else {
        throw std::invalid_argument("there is no layer " + name);
    }
    return field;
}

std::vector<Actor> Shelf::actors() const {
    std::vector<Actor> all;
    add_actors(all, trawlers_.crews(), Actor::Role::harvester, "Trawler", "years");
    add_surveyors(all, "Stock found this year, as a share of capacity");
    for (const Roost& roost : colony_.roosts) {
        all.push_back({.name = roost.name,
                       .role = Actor::Role::site,
                       .home = roost.cell,
                       .figures = {{"birds", "Breeding, in all colonies", couples(), "couples"}}});
    }
    return all;
}

}  // namespace baysim::discards
