#include "baysim/sim/models/discards/shelf.hpp"
#include "baysim/sim/scenario/places.hpp"

namespace baysim::discards {
namespace {

TrawlerRules trawler_rules(const Scenario& scenario, double cost_factor) {
    const lumped::Discards fishery = lumped::Discards::of(scenario);
    auto rules = scenario.filled<TrawlerRules>();
    rules.catchability = fishery.catchability;
    rules.price = fishery.price;
    rules.subsidy = fishery.subsidy;
    rules.standing_subsidy = std::min(fishery.subsidy, scenario.number("fleet.subsidy"));
    if (scenario.text("control.strategy") == "fence-in") rules.bonus = 0;
    rules.cost = fishery.cost;
    rules.cost_in_port = cost_factor * fishery.cost;
    rules.discards = fishery.discards;
    rules.entry_rate = fishery.entry_rate;
    rules.caps = scenario.filled<Caps>();
    return rules;
}

double patrol_cost(const Scenario& scenario) {
    const std::string& strategy = scenario.text("control.strategy");
    const bool is_zoned = strategy == "draw-near" || strategy == "fence-in" || strategy == "keep-away";
    return is_zoned ? scenario.number("control.patrol_cost") : 0;
}

}  // namespace

void check(const Scenario& scenario) {
    const std::string& strategy = scenario.text("control.strategy");
    if (strategy == "draw-near" || strategy == "fence-in") require_zone(scenario, "draw", "draw");
    if (strategy == "keep-away") require_zone(scenario, "exclude", "closure");
    if (scenario.text("fleet.rule") == "open-access" && scenario.number("fleet.cost") == 0)
        scenario.refuse("fleet.cost", "under open access, effort that costs nothing would grow without end");
}

Colony colony_of(const Scenario& scenario, const Bay& bay, std::vector<std::string>* notes) {
    Colony colony;
    for (const Section& entry : scenario.entries("colonies"))
        colony.roosts.push_back(
            {entry.text("name"), read_place(entry, bay, scenario.number("bay.snap_m"), notes)});
    if (colony.roosts.empty()) colony.roosts.push_back({"Colony", bay.ports.front().quay()});
    colony.range_m = scenario.number("birds.range_m");
    return colony;
}

std::map<std::string, double> find_anchors(const Scenario& scenario, Cache& cache) {
    const std::shared_ptr<const Bay> bay = shared_bay(scenario, cache);
    const Habitat habitat(*bay, scenario.flag("grid.mixed"));
    const FishingSpots waters(habitat, std::vector<Marks>(bay->grid.field_size()), 0);
    const std::vector<FishingSpot>& spots = waters.all();
    const TrawlerRules fleet = trawler_rules(scenario, 1);
    Stock even(habitat, 1);
    const Lottery where = fleet.choice(spots, FishedStock(even, 1));
    const Field reach = colony_of(scenario, *bay).reach(habitat);
    const double usual_reach = where.mean([&](std::size_t spot) { return reach[spots[spot].cell]; });
    const double usual_steaming =
        where.mean([&](std::size_t spot) { return fleet.steaming_cost * spots[spot].km; });
    return {{"anchors.birds", std::min(1 / usual_reach, most_birds_factor)},
            {"anchors.cost", fleet.cost > 0 ? std::max(0.0, 1 - usual_steaming / fleet.cost) : 1}};
}

Shelf::Costs Shelf::costs(const Scenario& scenario, double part) const {
    return {part * patrol_cost(scenario)};
}

void Shelf::take_up(const Scenario& scenario, Funding funding) {
    fishery_ = lumped::Discards::of(scenario);
    // Zones that nobody patrols are not kept to.
    strategy_ = funding.pays_whole ? scenario.text("control.strategy") : "none";
    patrol_cost_ = funding.pays_whole ? patrol_cost(scenario) : 0;
    colony_.natural = fishery_.natural_birds;
    const bool anchored = scenario.flag("grid.anchored");
    const double birds = anchored ? scenario.number("anchors.birds") : 1;
    const double cost = anchored ? scenario.number("anchors.cost") : 1;
    if (anchored)
        anchors_ = {{"birds", "Couples for a tonne of discards within reach", birds},
                    {"cost", "Fleet's costs, before steaming", cost}};
    colony_.per_tonne = birds * fishery_.birds_per_tonne;
    trawlers_.change(trawler_rules(scenario, cost));
    spot_m_ = scenario.number("fleet.spot_m");

    scales_ = {scale_of_crew("a trawler", fishery_.catchability, spot_m_)};
    if (habitat_.is_mixed()) return;
    scales_.push_back({Scale::Step::cell, "fleet.spot_m", spot_m_ / 2});
    scales_.push_back({Scale::Step::cell, "birds.range_m", colony_.range_m / 4});
    scales_.push_back(scale_of_range("native.range_m", scenario.number("native.range_m"), fishery_.growth));
}

void Shelf::redraw() {
    std::map<std::string, Marks> uses{{"close", mark::closed}};
    if (strategy_ == "draw-near" || strategy_ == "fence-in") uses["draw"] = mark::favoured;
    if (strategy_ == "keep-away") uses["exclude"] = mark::closed;
    marks_ = marks(uses);
    for (Marks& cell : marks_) {
        if (strategy_ == "fence-in" && (cell & mark::favoured) == 0) cell |= mark::closed;
    }
    spots_ = {habitat_, marks_, spot_m_};
}

}  // namespace baysim::discards
