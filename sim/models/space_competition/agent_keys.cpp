#include "baysim/agents/fleet/behaviour.hpp"
#include "baysim/sim/models/space_competition/keys.hpp"

namespace baysim {
namespace {

constexpr Range months{1, 12};

// Numbers of boats and their daily costs are Table 2 of Frésard and Boncoeur (2006).
constexpr const char* published_classes = R"(
[[fleet.classes]]
name = "7-10 m"
share = 148 # published
cost = 42.69 # published
power = 0.85
knots = 7
[[fleet.classes]]
name = "10-12 m"
share = 103 # published
cost = 78.82 # published
power = 1.05
knots = 8
[[fleet.classes]]
name = "12-13 m"
share = 69 # published
cost = 111.75 # published
power = 1.25
knots = 9
)";

}  // namespace

Keys fleet_keys() {
    using namespace key;
    std::vector<std::string> names;
    for (const Behaviour& behaviour : behaviours()) names.push_back(behaviour.name);
    return {
        integer("fleet.vessels", "", {1, 1e6}, "Number of vessels.").published(250),
        numbers("fleet.months", "", months, "Months of the season; empty for all year.")
            .published(std::vector<double>{10, 11, 12, 1, 2, 3, 4}),
        number("fleet.days_a_week", "days", {0.1, 7}, "Most days that a vessel fishes in a week.")
            .published(2),
        number("fleet.trip_minutes", "min", {1, 1440},
               "Towing on a trip; longer if the days are too few for the effort.")
            .published(50),
        number("fleet.tow_m", "m", {0, 1e6}, "Length of the strip that a trip works.").assumed(1500),
        number("fleet.spot_m", "m", {1, 1e6},
               "Width of the ground that a skipper can tell from the next, and over which discards scatter.")
            .assumed(1000),
        number("fleet.steaming_cost", "$/h", non_negative, "Cost of an hour of steaming.").assumed(25),
        text("fleet.behaviour", "How skippers choose where to tow.")
            .one_of(names)
            .assumed("explore-exploit-imitate"),
        number("fleet.explore", "", unit_interval, "Chance that a trip tries a new spot.").assumed(0.2),
        number("fleet.imitate", "", unit_interval, "Chance that a skipper asks a port-mate.").assumed(0.2),
        text("fleet.sorting", "Where the invader goes overboard.")
            .one_of({"homeward", "anywhere"})
            .assumed("homeward"),
        number("fleet.sorting_m", "m", {0, 1e6}, "Mean distance steamed towards port before that.")
            .assumed(2000),
        list("fleet.classes", "Classes of vessel; by default the three of the 2006 paper.")
            .with_entries(published_classes),
        text("fleet.classes[].name", "Its name.").required(),
        number("fleet.classes[].share", "", positive, "Its part of the fleet, relative to the other classes.")
            .assumed(1),
        number("fleet.classes[].power", "", {0.01, 100}, "Catch for an hour, relative to the other classes.")
            .assumed(1),
        number("fleet.classes[].cost", "", positive, "Cost of an hour, relative to the other classes.")
            .assumed(1),
        number("fleet.classes[].knots", "kn", {0.1, 100}, "Steaming speed.").assumed(8),

        number("measures.effort_cap", "h/year", non_negative, "Most hours that the fleet may tow."),
        number("measures.catch_cap", "t/year", non_negative, "Most that the fleet may land."),
        number("measures.close_above", "", unit_interval,
               "Each year, close the ground whose known cover is above this."),
        number("measures.close_m", "m", {1, 1e6}, "Width of the ground over which that cover is averaged.")
            .assumed(1000),
        number("measures.land_invader", "", unit_interval,
               "Share of trips that land the invader instead of discarding it.")
            .assumed(0),

        number("responses.price_flexibility", "", {0, 2},
               "The price goes as last year's landings, over the first year's, to the power of minus this.")
            .assumed(0),
        number("responses.effort", "1/year", {0, 5},
               "Effort grows at this × (last year's margin as a share of revenue, less normal_margin).")
            .assumed(0),
        number("responses.normal_margin", "", {-1, 1}, "The margin at which effort stays put.").assumed(0.8),
        number("responses.technical_progress", "1/year", {-0.5, 0.5},
               "Yearly growth of the fleet's catchability.")
            .assumed(0),
    };
}

Keys dredging_keys() {
    using namespace key;
    constexpr Range weight{-1e6, 1e6};
    return joined(
        {{
             number("invader.price", "$/t", non_negative, "What the invader sells for when landed.")
                 .published(0),
             numbers("control.months", "", months, "Months of dredging; empty for all year.")
                 .assumed(std::vector<double>{}),
             number("control.pump_rate", "t/h", positive, "Most that a dredger lifts in an hour.")
                 .published(95),
             number("control.pump_cover", "", {0.001, 1},
                    "The cover at which an anchored dredger reaches that rate. On thinner ground its yield "
                    "falls as the cover to the power of control.elasticity.")
                 .assumed(1),
             number("control.aim_m", "m", {1, 1e6},
                    "Side of the least plot that a dredger can single out. Strategies see no finer.")
                 .assumed(200),
             number("control.efficiency", "", {0.001, 1},
                    "Share lifted by one pass over fully invaded ground.")
                 .assumed(1),
             number("control.hold", "t", positive, "Load at which a dredger goes in.").assumed(600),
             number("control.knots", "kn", {0.1, largest_value}, "Steaming speed.").assumed(8),
             number("control.travel_cost", "$/h", non_negative,
                    "Cost of an hour of steaming, on top of control.cost.")
                 .assumed(0),
             number("control.mobilisation_cost", "$/year", non_negative,
                    "Cost of each dredger in each year that it works.")
                 .assumed(0),
             number("control.disposal_cost", "$/t", non_negative,
                    "Cost of getting rid of the invader once landed.")
                 .published(0),
             number("control.native_damage", "", unit_interval,
                    "Share of a cell's natives that a pass kills.")
                 .assumed(0),
             number("control.reseeding", "t/ha", non_negative, "Natives sown on cleared ground.").assumed(0),
             number("control.reseeding_cost", "$/t", non_negative, "Their cost.").assumed(4000),
             number("control.min_cover", "", unit_interval,
                    "Thinner ground is not worth a pass, and joins no patch.")
                 .assumed(0.05),
             integer("control.lookahead", "years", {1, 500},
                     "How far ahead the strategy shadow-price counts, however soon the run ends.")
                 .assumed(30),
             integer("control.replan_years", "years", {1, 500}, "How often it works out its values again.")
                 .assumed(5),
             number("control.bed_m", "m", {1, 1e6},
                    "Width of the ground about a cell that protect-beds takes for its bed.")
                 .assumed(3500),
             number("control.track_m", "m", {0, 1e6}, "Length of a track under the strategy random.")
                 .assumed(2000),
         },
         map_keys("control.priority_map", "The map for the strategy priority-map."),
         {

             number("control.weights.cover", "", weight,
                    "Weight of the cell's cover. Each weight applies to an indicator from 0 to 1; a negative "
                    "one "
                    "prefers less.")
                 .preset(1),
             number("control.weights.patch_size", "", weight,
                    "Of the logarithm of its patch's area, with the whole bay as 1.")
                 .preset(0),
             number("control.weights.edge", "", weight, "Of the share of the plots around that are clear.")
                 .preset(0),
             number("control.weights.port_distance", "", weight, "Of the way by sea to the nearest port.")
                 .preset(0),
             number("control.weights.core_distance", "", weight,
                    "Of the distance from the invasion's centre.")
                 .preset(0),
             number("control.weights.native_value", "", weight, "Of the free habitat in its bed.").preset(0),
             number("control.weights.downstream", "", weight,
                    "Of the free habitat that its offspring would reach.")
                 .preset(0),
             number("control.weights.value_for_money", "", weight,
                    "Of the value of clearing over its cost, which shadow-price goes by, with the best cell "
                    "as 1.")
                 .preset(0),

             boolean("survey.enabled", "Whether strategies, triggers and closures see only a surveyed map.")
                 .preset(false),
             integer("survey.samples", "1/year", {0, 1e7},
                     "Cells sampled at random at the start of each year of a stage.")
                 .assumed(500),
             integer("survey.quadrats", "", {1, 1e6}, "Sites looked at in a sample or a report.").assumed(10),
             number("survey.detection", "", {0, 1, true}, "Chance that an invaded one is recognised.")
                 .assumed(0.8),
             number("survey.cost", "$", non_negative, "Cost of a sample, paid from the stage's money.")
                 .assumed(60),
             number("survey.report_rate", "", unit_interval, "Share of fishing trips that report a cell.")
                 .assumed(0.05),
             number("survey.width_m", "m", {1, 1e6}, "Width of the ground that an observation speaks for.")
                 .assumed(1000),
             integer("survey.memory", "years", {1, 100}, "How long an observation counts.").assumed(3),
         }});
}

}  // namespace baysim
