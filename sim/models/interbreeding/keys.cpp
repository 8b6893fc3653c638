#include "baysim/sim/models/interbreeding/keys.hpp"

#include "baysim/sim/models/interbreeding/equations.hpp"

namespace baysim {

// Published defaults are Liu, Olaussen and Skonhoft's (2014), for a typical Norwegian salmon river.
Keys interbreeding_keys() {
    using namespace key;
    using lumped::Angling, lumped::Interbreeding, lumped::Strain;
    constexpr Range rate{0, 2, true};
    constexpr Range catchability{0, 1, true};
    return {
        text("currency", "Currency", "Label of the unit of money.").preset("NOK"),
        number("economy.discount_rate", "Discount rate", "1/year", {0, 10},
               "Discount rate of present values.")
                .published(0) |
            main_rate,

        text("native.name", "Wild strain's name", "What to call the wild strain.").preset("Wild"),
        number("native.growth", "Wild growth rate", "1/year", rate, "Intrinsic growth rate, r.")
                .published(0.26) |
            steerable | main_rate | fills(&Strain::growth),
        number("native.capacity", "Wild capacity", "fish", positive, "Carrying capacity, K_X.")
                .published(25'000) |
            main_rate | scales(1) | fills(&Strain::capacity),
        number("native.initial", "Starting wild stock", "fish", non_negative, "Stock at the start.")
                .assumed(8000) |
            scales(1) | fills(&Strain::initial),
        number("native.price", "Price of a wild fish", "$/fish", non_negative, "Price of a netted fish, p.")
                .published(50) |
            steerable | main_rate | fills(&Strain::price),
        number("native.competition", "Room taken by farmed fish", "", {0, 100},
               "Room that a farmed fish takes from the wild stock, in wild fish, beta.")
                .published(1) |
            fills(&Strain::competition),
        number("native.resistance", "Wild resistance", "", {0, 1e6, true},
               "gamma in: interbreeding multiplies growth by 1 - exp(-gamma × wild / farmed).")
                .published(5) |
            fills(&Strain::resistance),

        text("invader.name", "Farmed strain's name", "What to call the farmed strain.").preset("Farmed"),
        number("invader.growth", "Farmed growth rate", "1/year", {0, 2}, "Intrinsic growth rate, s.")
                .published(0.12) |
            steerable | main_rate | fills(&Strain::growth),
        number("invader.capacity", "Farmed capacity", "fish", positive, "Carrying capacity, K_Y.")
                .published(25'000) |
            scales(1) | fills(&Strain::capacity),
        number("invader.initial", "Starting farmed stock", "fish", non_negative, "Stock at the start.")
                .assumed(6500) |
            scales(1) | fills(&Strain::initial),
        number("invader.price", "Price of a farmed fish", "$/fish", non_negative,
               "Price of a netted fish, v; at 0 it is a pest.")
                .published(50) |
            steerable | main_rate | fills(&Strain::price),
        number("invader.competition", "Room taken by wild fish", "", {0, 100},
               "Room that a wild fish takes from the farmed stock, in farmed fish, b.")
                .published(1) |
            fills(&Strain::competition),
        number("invader.resistance", "Farmed resistance", "", {0, 1e6, true},
               "a in: interbreeding multiplies growth by 1 - exp(-a × farmed / wild).")
                .published(5) |
            fills(&Strain::resistance),
        number("invader.influx", "Escapes", "fish/year", non_negative, "New escapees, m.").published(400) |
            steerable | main_rate | scales(1),

        number("fleet.effort", "Net days", "days/year", non_negative,
               "Net days of the commercial fishery, E.")
                .published(42.1095) |
            steerable | scales(1) | fills(&Interbreeding::net_days),
        number("fleet.catchability", "Nets' catchability", "1/day", catchability,
               "Share of the wild stock netted in a day, theta.")
                .published(0.003) |
            steerable | main_rate | scales(-1),
        number("fleet.invader_catchability", "The same of farmed fish", "1/day", unit_interval,
               "The same of the farmed stock, psi; by default, equal.") |
            steerable | scales(-1),
        number("fleet.cost", "Cost of a net day", "$/day", non_negative, "Cost of a net day, c.")
                .published(100) |
            steerable | main_rate | fills(&Interbreeding::net_cost),

        number("anglers.days", "Permits", "days/year", non_negative,
               "Permits sold, D, at the price that they fetch.")
                .assumed(0) |
            steerable | scales(1) | fills(&Interbreeding::angler_days),
        number("anglers.permit_price", "Permit price", "$/day", non_negative,
               "A price set by the landowner. Anglers then buy as many permits as they want, whatever "
               "anglers.days.") |
            steerable | fills(&Interbreeding::permit_price),
        number("anglers.catchability", "Anglers' catchability", "1/day", catchability,
               "Share of the wild stock that an angler takes in a day, phi.")
                .published(1.5e-5) |
            steerable | scales(-1),
        number("anglers.invader_catchability", "The same of farmed fish", "1/day", unit_interval,
               "The same of the farmed stock, omega; by default, equal.") |
            steerable | scales(-1),
        number("anglers.choke_price", "Keenest angler's price", "$/day", non_negative,
               "What the keenest angler pays on an empty river, alpha.")
                .published(500) |
            steerable | fills(&Angling::choke_price),
        number("anglers.demand_slope", "Slope of demand", "$/day²", positive,
               "Fall in the permit price for each permit sold.")
                .published(0.12) |
            steerable | scales(-1) | fills(&Angling::slope),
        number("anglers.quality_price", "Premium for good fishing", "$/day", non_negative,
               "Most that good fishing adds to the permit price, eta.")
                .published(500) |
            steerable | fills(&Angling::quality_price),
        number("anglers.quality_rate", "Taste for good fishing", "day/fish", non_negative,
               "kappa in: the share of that which is paid is 1 - exp(-kappa × catch per day).")
                .published(3.33) |
            steerable | fills(&Angling::quality_rate),
        number("anglers.permit_cost", "Cost of a permit", "$/day", non_negative,
               "The landowner's cost of a permit, z.")
                .published(50) |
            steerable | fills(&Angling::permit_cost),

        text("lumped.scheme", "Lumped scheme", "This model is a yearly map.")
            .one_of({"annual"})
            .preset("annual"),
        text("lumped.fishery", "Fishery optimised", "Whose efforts the optimum and the optimal path set.")
            .one_of({"commercial", "recreational", "joint"})
            .preset("commercial"),
        integer("lumped.path_years", "Horizon of the path", "years", {6, 1000},
                "Horizon of the optimal path.")
            .published(60),
        number("lumped.other_discount_rate", "Second discount rate", "1/year", {0, 10},
               "A second discount rate at which to draw the optimal path.")
            .published(0.05),
    };
}

}  // namespace baysim
