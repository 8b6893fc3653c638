#include "baysim/sim/models/space_competition/rules.hpp"

#include <cmath>
#include <numeric>

#include "baysim/agents/fleet/discards.hpp"
#include "baysim/sim/engine/series.hpp"
#include "baysim/sim/models/space_competition/ages.hpp"
#include "baysim/sim/models/space_competition/equations.hpp"
#include "baysim/sim/models/space_competition/life.hpp"
#include "baysim/sim/models/space_competition/planning_rules.hpp"
#include "baysim/sim/models/space_competition/setup.hpp"
#include "baysim/sim/scenario/geography.hpp"
#include "baysim/sim/scenario/programme.hpp"

namespace baysim::space_competition {

Anchors Anchors::of(const Scenario& scenario) {
    if (!scenario.flag("grid.anchored")) return {};
    return {scenario.number("anchors.catchability"), scenario.number("anchors.cost"),
            scenario.number("anchors.spread"), scenario.number("anchors.spread_by_fishing")};
}

double lumped_full_yield(const Scenario& scenario) {
    return scenario.number("control.catchability") *
           std::pow(scenario.number("invader.capacity"), scenario.number("control.elasticity"));
}

double sites_in_a_cell(const Scenario& scenario, const Grid& grid) {
    const double sites =
        std::max(1.0, std::round(grid.cell_m() * grid.cell_m() / scenario.number("grid.site_m2")));
    // Single precision counts exactly this far.
    if (sites > 1 << 24)
        scenario.refuse("grid.site_m2",
                        "a cell would hold more than 16,777,216 sites, which is the limit; use larger sites "
                        "or smaller cells");
    return sites;
}

SeabedRules seabed_rules(const Scenario& scenario, const Grid& grid) {
    auto rules = scenario.filled<SeabedRules>();
    rules.sites = sites_in_a_cell(scenario, grid);
    return rules;
}

InvasionRules invasion_rules(const Scenario& scenario, const Grid& grid) {
    const double site_m2 = grid.cell_m() * grid.cell_m() / sites_in_a_cell(scenario, grid);
    auto rules = scenario.filled<InvasionRules>();
    rules.rate *= Anchors::of(scenario).spread;
    rules.clump_sites = scenario.number("dispersal.clump_m2") / site_m2;
    return rules;
}

FleetRules fleet_rules(const Scenario& scenario, const Anchors& anchors) {
    auto rules = scenario.filled<FleetRules>();
    for (const Section& kind : scenario.entries("fleet.classes"))
        rules.classes.push_back(kind.filled<VesselClass>());
    if (rules.classes.empty()) rules.classes.push_back({"Vessel"});
    for (const Section& port : scenario.entries("ports")) rules.port_shares.push_back(port.number("share"));
    if (rules.port_shares.empty()) rules.port_shares.push_back(1);

    rules.catchability *= anchors.catchability;
    rules.cost *= anchors.cost;
    rules.steaming_cost *= anchors.cost;
    rules.spread_by_fishing *= anchors.spread_by_fishing;
    rules.trip_hours = scenario.number("fleet.trip_minutes") / 60;
    rules.sorts_anywhere = scenario.text("fleet.sorting") == "anywhere";
    return rules;
}

double settled_effort(const Scenario& scenario, Cache& cache) {
    const double offered =
        std::min(scenario.number("fleet.effort"), scenario.number_or("measures.effort_cap", HUGE_VAL));
    if (scenario.text("harvest.rule") == "none") return offered;
    constexpr int years = 40;
    auto bay = lumped::SpaceCompetition::of(with_share_of_map(scenario, cache).with("invader.damage", 0.0));
    bay.effort = offered;
    bay.spread = bay.spread_by_fishing = 0;
    bay.life = {};
    bay.programme = {};
    bay.quits_at_a_loss = false;
    bay.annual = false;
    const std::vector<double> efforts = bay.trajectory(years)["fishing_effort"];
    return 2 * std::accumulate(efforts.begin() + years / 2, efforts.end(), 0.0) / years;
}

namespace {

/// A manager knows the published catchability, which is that of even fishing, and the local rates of spread.
AppraisalRules appraisal_rules(const Scenario& scenario, Cache& cache) {
    const FleetRules fleet = fleet_rules(scenario, {});
    const std::shared_ptr<const Spreading> spreading = shared_spreading(scenario, cache);
    auto rules = scenario.filled<AppraisalRules>();
    for (int year = 1; year <= scenario.integer("control.lookahead"); ++year)
        rules.weights.push_back(Discounting::of(scenario).weight(static_cast<std::size_t>(year)));
    const EquivalentBiomass native = equivalent_biomass(scenario, cache);
    rules.rates = {{},
                   fleet.catchability * native.catchability,
                   fleet.price * native.price,
                   native.growth,
                   invasion_rules(scenario, spreading->bay->grid).rate,
                   fleet.spread_by_fishing * (1 - fleet.bycatch_landed)};
    rules.life = life_of(scenario, cache);
    rules.effort = settled_effort(scenario, cache);
    rules.native_range = {spreading, spreading->native.get()};
    using Drops = Lazy<std::vector<Forecast::Drop>>;
    rules.drops =
        cache.get<Drops>("drops", scenario.fingerprint_of(trait::sets_bay | trait::sets_discards), [&] {
            return std::make_shared<Drops>(
                [bay = spreading->bay, fleet] { return expected_drops(*bay, fleet); });
        });
    return rules;
}

}  // namespace

ControlRules control_rules(const Scenario& scenario, Cache& cache) {
    auto rules = scenario.filled<ControlRules>();
    rules.programme = read_programme(scenario);
    rules.dredger = scenario.filled<DredgerRules>();
    rules.dredger.full_yield = scenario.flag("grid.anchored")
                                   ? rules.dredger.pump_rate / std::pow(scenario.number("control.pump_cover"),
                                                                        rules.dredger.elasticity)
                                   : lumped_full_yield(scenario);
    rules.survey = scenario.filled<SurveyRules>();
    rules.weights = scenario.filled<Weights>();
    rules.appraisal = appraisal_rules(scenario, cache);
    add_planning(rules, scenario);
    rules.founding_m = std::sqrt(scenario.number("dispersal.clump_m2"));
    rules.zones = shared_zones(scenario, cache);
    if (scenario.has("control.priority_map"))
        rules.priority_map = shared_field(scenario, "control.priority_map", any_value, cache);
    return rules;
}

}  // namespace baysim::space_competition
