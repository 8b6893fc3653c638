#include "baysim/sim/models/discards/shelf.hpp"

namespace baysim::discards {

void check(const Scenario& scenario) {
    const std::string& strategy = scenario.text("control.strategy");
    if (strategy == "draw-near" || strategy == "fence-in") require_zone(scenario, "draw", "draw");
    if (strategy == "keep-away") require_zone(scenario, "exclude", "closure");
    if (scenario.text("fleet.rule") == "open-access" && scenario.number("fleet.cost") == 0)
        scenario.refuse("fleet.cost", "under open access, effort that costs nothing would grow without end");
}

TrawlerRules Shelf::trawler_rules(const Scenario& scenario) const {
    return {.catchability = fishery_.catchability,
            .price = fishery_.price,
            .subsidy = fishery_.subsidy,
            .bonus = strategy_ == "fence-in" ? 0 : scenario.number("control.bonus"),
            .cost = fishery_.cost,
            .steaming_cost = scenario.number("fleet.steaming_cost"),
            .usual_km = usual_km_,
            .discards = fishery_.discards,
            .keenness = scenario.number("fleet.keenness"),
            .entry_rate = fishery_.entry_rate};
}

void Shelf::anchor(const Scenario& scenario) {
    const std::vector<FishingSpot> spots = find_spots(habitat_, std::vector<Marks>(bay_->grid.field_size()));
    const Lottery where = trawler_rules(scenario).choice(spots, Quarry(shrimp_, spots, 1));
    const std::vector<double> reach = colony_.reach(habitat_, spots);
    const double usual_reach = where.mean([&](std::size_t spot) { return reach[spot]; });
    usual_km_ = where.mean([&](std::size_t spot) { return spots[spot].km; });
    constexpr double least_reach = 0.01;
    if (usual_reach >= least_reach) {
        usual_reach_ = usual_reach;
    } else {
        warnings_.emplace_back(
            "The birds reach under 1% of the discards, so their response is not anchored; check "
            "birds.range_m.");
    }
}

void Shelf::change(const Scenario& scenario, Cache& /*cache*/) {
    fishery_ = lumped::Discards::of(scenario);
    strategy_ = scenario.text("control.strategy");
    const bool zoned = strategy_ == "draw-near" || strategy_ == "fence-in" || strategy_ == "keep-away";
    patrol_cost_ = zoned ? scenario.number("control.patrol_cost") : 0;
    colony_.natural = fishery_.natural_birds;
    colony_.per_tonne = fishery_.birds_per_tonne / usual_reach_;
    trawlers_.change(trawler_rules(scenario));
    redraw();
}

void Shelf::redraw() {
    std::map<std::string, Marks> uses{{"close", mark::closed}};
    if (strategy_ == "draw-near" || strategy_ == "fence-in") uses["draw"] = mark::favoured;
    if (strategy_ == "keep-away") uses["exclude"] = mark::closed;
    marks_ = marks(uses);
    for (Marks& cell : marks_) {
        if (strategy_ == "fence-in" && (cell & mark::favoured) == 0) cell |= mark::closed;
    }
    spots_ = find_spots(habitat_, marks_);
    reach_ = colony_.reach(habitat_, spots_);
}

std::vector<Figure> Shelf::anchors() const {
    if (!anchored_) return {};
    const TrawlerRules& fleet = trawlers_.rules();
    return {{"birds", "Couples for a tonne of discards within reach", 1 / usual_reach_},
            {"cost", "Fleet's costs, before steaming", fleet.cost > 0 ? fleet.cost_at({}) / fleet.cost : 1}};
}

}  // namespace baysim::discards
