#include "baysim/sim/models/interbreeding/equations.hpp"
#include "baysim/sim/models/interbreeding/fjord.hpp"

namespace baysim::interbreeding {
namespace {

constexpr double days_in_a_year = 365;

bool applies(const Scenario& scenario, const char* measure) {
    const std::string& strategy = scenario.text("control.strategy");
    return strategy == measure || strategy == "combined";
}

/// The farms' escapes and costs, without their places.
FarmRules leaks_of(const Scenario& scenario, double funded = 1) {
    const std::vector<Section> farms = scenario.entries("farms");
    const auto sharing = static_cast<double>(
        std::count_if(farms.begin(), farms.end(), [](const Section& farm) { return !farm.has("escapes"); }));
    const double influx = scenario.number("invader.influx");
    auto rules = scenario.filled<FarmRules>();
    rules.strays = sharing == 0 ? influx : 0;
    for (const Section& farm : farms) {
        FarmSite site{farm.text("name"), 0, farm.has("escapes") ? farm.number("escapes") : influx / sharing};
        if (!farm.flag("open")) {
            site.escapes = 0;
            site.closure_cost = farm.number("closure_cost");
        } else if (farm.flag("tighten") && applies(scenario, "tighter-pens")) {
            site.escapes *= 1 - funded * scenario.number("control.pen_effect");
            site.cost = funded * scenario.number("control.pen_cost");
        }
        rules.sites.push_back(site);
    }
    return rules;
}

SalmonFisherRules fisher_rules(const Scenario& scenario, const lumped::Interbreeding& river) {
    const auto crews = [&](const char* key) { return static_cast<std::size_t>(scenario.integer(key)); };
    const double removal = scenario.number("control.removal_catchability");
    const lumped::Angling& market = river.angling;
    return {.nets = {crews("fleet.vessels"),
                     river.net_days,
                     {river.wild.net_catchability, river.farmed.net_catchability},
                     river.net_cost},
            .rods = {crews("anglers.parties"),
                     river.angler_days,
                     {river.wild.rod_catchability, river.farmed.rod_catchability},
                     market.permit_cost},
            .wardens = {crews("control.wardens"),
                        applies(scenario, "selective-removal") ? scenario.number("control.removal_days") : 0,
                        {removal * scenario.number("control.removal_error"), removal},
                        scenario.number("control.removal_cost")},
            .price = {river.wild.price, river.farmed.price},
            .permits = {market.choke_price, market.slope, market.quality_price, market.quality_rate,
                        river.permit_price},
            .caps = scenario.filled<Caps>()};
}

}  // namespace

double influx_of_farms(const Scenario& scenario) {
    const FarmRules rules = leaks_of(scenario);
    double influx = rules.strays;
    for (const FarmSite& site : rules.sites) influx += site.escapes;
    return influx;
}

Fjord::Costs Fjord::costs(const Scenario& scenario, double part) const {
    const SalmonGear wardens = fisher_rules(scenario, lumped::Interbreeding::of(scenario)).wardens;
    double yearly = wardens.days * wardens.cost;
    for (const FarmSite& site : leaks_of(scenario).sites) yearly += site.cost;
    return {0, part * yearly};
}

FarmRules Fjord::farm_rules(const Scenario& scenario, double funded) {
    FarmRules rules = leaks_of(scenario, funded);
    const std::vector<Section> farms = scenario.entries("farms");
    for (std::size_t i = 0; i < farms.size(); ++i) {
        FarmSite& site = rules.sites[i];
        site.cell = place(farms[i], scenario);
        const Point centre = bay_->grid.centre(site.cell);
        site.netted = bay_->grid.along({&centre, 1}, scenario.number("control.recapture_m"));
    }
    if (scenario.flag("survey.enabled")) rules.noticed = scenario.number("survey.detection");
    if (applies(scenario, "recapture"))
        rules.recapture_years = scenario.number("control.recapture_days") / days_in_a_year;
    rules.recapture_rate = scenario.number("control.recapture_rate") * days_in_a_year;
    rules.recapture_cost = scenario.number("control.recapture_cost") * days_in_a_year;
    return rules;
}

void Fjord::take_up(const Scenario& scenario, Funding funding) {
    const lumped::Interbreeding river = lumped::Interbreeding::of(scenario);
    const auto rules_of = [](const lumped::Strain& strain) {
        return StrainRules{strain.growth, strain.capacity, strain.competition, strain.resistance};
    };
    wild_ = rules_of(river.wild);
    farmed_ = rules_of(river.farmed);
    painted_escape_ = scenario.number("escapes.painted");
    farms_.change(farm_rules(scenario, funding.share));
    SalmonFisherRules fishers = fisher_rules(scenario, river);
    fishers.wardens.days *= funding.share;
    fishers_.change(fishers);
    spot_m_ = scenario.number("fleet.spot_m");

    const auto intensity = [](const SalmonGear& gear) {
        return std::max(gear.catchability.wild, gear.catchability.farmed) * gear.days /
               static_cast<double>(gear.crews);
    };
    scales_ = {scale_of_crew("a net boat", intensity(fishers.nets), spot_m_),
               scale_of_crew("an angling party", intensity(fishers.rods), spot_m_),
               scale_of_crew("a warden", intensity(fishers.wardens), spot_m_)};
    if (habitat_.is_mixed()) return;
    scales_.push_back({Scale::Step::cell, "fleet.spot_m", spot_m_ / 2});
    scales_.push_back(scale_of_range("native.range_m", scenario.number("native.range_m"), wild_.growth));
    scales_.push_back(scale_of_range("invader.range_m", scenario.number("invader.range_m"), farmed_.growth));
    if (applies(scenario, "recapture")) {
        scales_.push_back(
            {Scale::Step::cell, "control.recapture_m", scenario.number("control.recapture_m") / 2});
        scales_.push_back({Scale::Step::tick, "control.recapture_days",
                           farms_.rules().recapture_years > 0 ? farms_.rules().recapture_years / 2 : 1});
    }
}

}  // namespace baysim::interbreeding
