#include "baysim/sim/models/space_competition/keys.hpp"

namespace baysim {

namespace {

constexpr const char* published_stages = R"(
[[control.stages]]
years = 5 # published
tonnes = 20000 # published
[[control.stages]]
hold = true # published
)";

}  // namespace

// Published defaults are Frésard and Boncoeur's (2006), for the Bay of Saint-Brieuc.
Keys space_competition_keys() {
    using namespace key;
    constexpr Range rate{0, 100};

    return {
        text("native.name", "What to call the native.").preset("Native"),
        number("native.growth", "1/year", {0, 20, true}, "Intrinsic growth rate, r.").published(0.649),
        number("native.capacity", "t", positive, "Carrying capacity before the invasion, K.")
            .published(54'252),
        number("native.initial", "t", non_negative, "Stock at the start.").published(7611),
        number("native.price", "$/t", non_negative, "Landing price, P.").published(2000),

        text("invader.name", "What to call the invader.").preset("Invader"),
        number("invader.growth", "1/year", rate,
               "Natural spread rate, s. With the default spread by 7,500 hours of fishing, it makes the 2006 "
               "paper's 0.04.")
            .assumed(0.025),
        number("invader.spread_by_fishing", "1/h", {0, 1}, "Spread for each hour of fishing, g.")
            .assumed(2e-6),
        number("invader.capacity", "t", positive, "Biomass when the whole bay is invaded, K2.")
            .published(1e6),
        number("invader.initial_share", "", unit_interval, "Mean cover of the bay at the start.")
            .published(0.25),

        number("fleet.effort", "h/year", {0, 1e8}, "Hours of towing by the whole fleet, E1.").published(7500),
        number("fleet.catchability", "1/h", {0, 1, true}, "Share of the stock caught in an hour, q1.")
            .published(7.05e-5),
        number("fleet.cost", "$/h", non_negative, "Variable cost of an hour of towing, C1.").published(113),
        boolean("fleet.quits_at_a_loss",
                "Whether fishing stops for good once a year's margin is not positive.")
            .published(true),

        text("control.strategy", "Where to dredge; none is laissez-faire.").preset("none"),
        year("control.start_year", "Year in which the programme's first stage opens.").preset(1),
        number("control.catchability", "1/h", {0, 1, true},
               "q2 in: tonnes dredged in an hour = q2 × (invader biomass)^elasticity. An anchored grid uses "
               "control.pump_rate and control.pump_cover in its place.")
            .published(2.963e-4),
        number("control.elasticity", "", {1, 4}, "alpha in the same; above 1 is hyperdepletion.")
            .published(1),
        number("control.cost", "$/h", non_negative, "Cost of an hour of dredging, C2.").published(1423),
        number("control.budget", "$/year", non_negative,
               "A cap on the money that any stage spends in a year."),
        integer("control.dredgers", "", {1, 1000}, "Number of dredgers.").published(1),
        number("control.max_hours", "h/year", {0, 8760, true}, "Most hours that one dredger pumps in a year.")
            .assumed(2000),

        list("control.stages",
             "The programme. By default it is the 2006 paper's: 20,000 t a year for five years, then "
             "containment.")
            .with_entries(published_stages),
        year("control.stages[].start_year", "First year; by default, the one after the stage before."),
        integer("control.stages[].years", "years", {1, 10'000}, "Length; by default, to the end of the run."),
        number("control.stages[].tonnes", "t/year", non_negative, "Most invader to remove."),
        number("control.stages[].hours", "h/year", non_negative, "Most hours to dredge."),
        number("control.stages[].money", "$/year", non_negative, "Most money to spend, before any sales."),
        number("control.stages[].hectares", "ha/year", non_negative,
               "Most invaded ground to clear. On the grid only."),
        boolean("control.stages[].hold", "Containment: remove only what keeps the mean cover at a level.")
            .assumed(false),
        number("control.stages[].hold_share", "", unit_interval,
               "That level; by default, the cover when the stage opens."),
        number("control.stages[].trigger_share", "", unit_interval,
               "Work only in years that open with this mean cover or more, as surveyed if surveys are on.")
            .assumed(0),
    };
}

}  // namespace baysim
