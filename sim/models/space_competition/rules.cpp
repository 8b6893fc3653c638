#include "baysim/sim/models/space_competition/rules.hpp"

#include <cmath>

#include "baysim/agents/fleet/discards.hpp"
#include "baysim/sim/engine/series.hpp"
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
    return {scenario.number("native.capacity"), scenario.number("invader.capacity"),
            sites_in_a_cell(scenario, grid), scenario.flag("grid.stochastic")};
}

NativeRules native_rules(const Scenario& scenario) {
    return {scenario.number("native.growth"), scenario.number("native.noise"),
            scenario.number("native.noise_autocorrelation")};
}

InvasionRules invasion_rules(const Scenario& scenario, const Grid& grid) {
    const double site_m2 = grid.cell_m() * grid.cell_m() / sites_in_a_cell(scenario, grid);
    return {scenario.number("invader.growth") * Anchors::of(scenario).spread,
            scenario.number("dispersal.clump_m2") / site_m2, scenario.integer("grid.spread_steps")};
}

FleetRules fleet_rules(const Scenario& scenario, const Anchors& anchors) {
    FleetRules rules;
    rules.vessels = scenario.integer("fleet.vessels");
    for (const Section& kind : scenario.entries("fleet.classes")) {
        rules.classes.push_back({kind.text("name"), kind.number("share"), kind.number("power"),
                                 kind.number("cost"), kind.number("knots")});
    }
    if (rules.classes.empty()) rules.classes.push_back({"Vessel"});
    for (const Section& port : scenario.entries("ports")) rules.port_shares.push_back(port.number("share"));
    if (rules.port_shares.empty()) rules.port_shares.push_back(1);

    rules.effort = scenario.number("fleet.effort");
    rules.catchability = scenario.number("fleet.catchability") * anchors.catchability;
    rules.cost = scenario.number("fleet.cost") * anchors.cost;
    rules.steaming_cost = scenario.number("fleet.steaming_cost") * anchors.cost;
    rules.price = scenario.number("native.price");
    rules.quits_at_a_loss = scenario.flag("fleet.quits_at_a_loss");

    rules.season = Season(scenario.numbers("fleet.months"));
    rules.trip_hours = scenario.number("fleet.trip_minutes") / 60;
    rules.days_a_week = scenario.number("fleet.days_a_week");
    rules.tow_m = scenario.number("fleet.tow_m");
    rules.spot_m = scenario.number("fleet.spot_m");
    rules.behaviour = scenario.text("fleet.behaviour");
    rules.explore = scenario.number("fleet.explore");
    rules.imitate = scenario.number("fleet.imitate");

    rules.spread_by_fishing = scenario.number("invader.spread_by_fishing") * anchors.spread_by_fishing;
    rules.sorting_m = scenario.number("fleet.sorting_m");
    rules.sorts_anywhere = scenario.text("fleet.sorting") == "anywhere";

    rules.effort_cap = scenario.number_or("measures.effort_cap", unlimited);
    rules.catch_cap = scenario.number_or("measures.catch_cap", unlimited);
    rules.bycatch_landed = scenario.number("measures.land_invader");
    rules.bycatch_price = scenario.number("invader.price");
    rules.bycatch_disposal = scenario.number("control.disposal_cost");

    rules.price_flexibility = scenario.number("responses.price_flexibility");
    rules.effort_response = scenario.number("responses.effort");
    rules.normal_margin = scenario.number("responses.normal_margin");
    rules.technical_progress = scenario.number("responses.technical_progress");
    return rules;
}

namespace {

/// A manager knows the published catchability, which is that of even fishing, and the local rates of spread.
AppraisalRules appraisal_rules(const Scenario& scenario, Cache& cache) {
    const Anchors anchors = Anchors::of(scenario);
    const FleetRules fleet = fleet_rules(scenario, anchors);
    const std::shared_ptr<const Spreading> spreading = shared_spreading(scenario, cache);
    AppraisalRules rules;
    for (int year = 1; year <= scenario.integer("control.lookahead"); ++year)
        rules.weights.push_back(Discounting::of(scenario).weight(static_cast<std::size_t>(year)));
    rules.every_years = scenario.integer("control.replan_years");
    rules.rates = {{},
                   scenario.number("fleet.catchability"),
                   fleet.price,
                   scenario.number("native.growth"),
                   scenario.number("invader.growth") * anchors.spread,
                   scenario.number("invader.spread_by_fishing") * (1 - fleet.bycatch_landed)};
    rules.effort = std::min(fleet.effort, fleet.effort_cap);
    rules.native_capacity = scenario.number("native.capacity");
    rules.invader_capacity = scenario.number("invader.capacity");
    rules.native_range = {spreading, spreading->native.get()};
    rules.drops = cache.get<std::vector<Forecast::Drop>>(
        "drops", scenario.fingerprint(geography_keys({"fleet.sorting"})), [&] {
            return std::make_shared<std::vector<Forecast::Drop>>(expected_drops(*spreading->bay, fleet));
        });
    return rules;
}

}  // namespace

ControlRules control_rules(const Scenario& scenario, Cache& cache) {
    const auto control = [&](const std::string& key) { return scenario.number("control." + key); };
    ControlRules rules;
    rules.strategy = scenario.text("control.strategy");
    rules.programme = read_programme(scenario);
    rules.season = Season(scenario.numbers("control.months"));
    rules.dredger = {
        .count = scenario.integer("control.dredgers"),
        .full_yield = scenario.flag("grid.anchored")
                          ? control("pump_rate") / std::pow(control("pump_cover"), control("elasticity"))
                          : lumped_full_yield(scenario),
        .elasticity = control("elasticity"),
        .pump_rate = control("pump_rate"),
        .efficiency = control("efficiency"),
        .hold = control("hold"),
        .knots = control("knots"),
        .max_hours = control("max_hours"),
        .native_damage = control("native_damage"),
        .reseeding = control("reseeding"),
        .cost = control("cost"),
        .travel_cost = control("travel_cost"),
        .mobilisation = control("mobilisation_cost"),
        .disposal = control("disposal_cost"),
        .price = scenario.number("invader.price"),
        .seed_cost = control("reseeding_cost")};
    rules.survey = {.on = scenario.flag("survey.enabled"),
                    .samples = scenario.integer("survey.samples"),
                    .quadrats = scenario.number("survey.quadrats"),
                    .detection = scenario.number("survey.detection"),
                    .cost = scenario.number("survey.cost"),
                    .report_rate = scenario.number("survey.report_rate"),
                    .memory_years = scenario.integer("survey.memory"),
                    .width_m = scenario.number("survey.width_m")};
    rules.appraisal = appraisal_rules(scenario, cache);
    rules.min_cover = control("min_cover");
    rules.track_m = control("track_m");
    rules.aim_m = control("aim_m");
    rules.founding_m = std::sqrt(scenario.number("dispersal.clump_m2"));
    rules.bed_m = control("bed_m");
    rules.weights = {control("weights.cover"),         control("weights.patch_size"),
                     control("weights.edge"),          control("weights.port_distance"),
                     control("weights.core_distance"), control("weights.native_value"),
                     control("weights.downstream"),    control("weights.value_for_money")};
    rules.zones = shared_zones(scenario, cache);
    if (scenario.has("control.priority_map")) {
        rules.priority_map = cache.get<Field>(
            "priority map", scenario.fingerprint(geography_keys({"control.priority_map"})), [&] {
                return std::make_shared<Field>(read_field(scenario, "control.priority_map",
                                                          shared_bay(scenario, cache)->grid, any_value));
            });
    }
    return rules;
}

}  // namespace baysim::space_competition
