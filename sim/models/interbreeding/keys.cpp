#include "baysim/sim/models/interbreeding/keys.hpp"

namespace baysim {

// Published defaults are Liu, Olaussen and Skonhoft's (2014), for a typical Norwegian salmon river.
Keys interbreeding_keys() {
    using namespace key;
    constexpr Range rate{0, 2, true};
    constexpr Range catchability{0, 1, true};
    return {
        text("currency", "Label of the unit of money.").preset("NOK"),
        number("economy.discount_rate", "1/year", {0, 10}, "Discount rate of present values.").published(0),

        text("native.name", "What to call the wild strain.").preset("Wild"),
        number("native.growth", "1/year", rate, "Intrinsic growth rate, r.").published(0.26),
        number("native.capacity", "fish", positive, "Carrying capacity, K_X.").published(25'000),
        number("native.initial", "fish", non_negative, "Stock at the start.").assumed(8000),
        number("native.price", "$/fish", non_negative, "Price of a netted fish, p.").published(50),
        number("native.competition", "", {0, 100},
               "Room that a farmed fish takes from the wild stock, in wild fish, beta.")
            .published(1),
        number("native.resistance", "", {0, 1e6, true},
               "gamma in: interbreeding multiplies growth by 1 - exp(-gamma × wild / farmed).")
            .published(5),

        text("invader.name", "What to call the farmed strain.").preset("Farmed"),
        number("invader.growth", "1/year", {0, 2}, "Intrinsic growth rate, s.").published(0.12),
        number("invader.capacity", "fish", positive, "Carrying capacity, K_Y.").published(25'000),
        number("invader.initial", "fish", non_negative, "Stock at the start.").assumed(6500),
        number("invader.price", "$/fish", non_negative, "Price of a netted fish, v; at 0 it is a pest.")
            .published(50),
        number("invader.competition", "", {0, 100},
               "Room that a wild fish takes from the farmed stock, in farmed fish, b.")
            .published(1),
        number("invader.resistance", "", {0, 1e6, true},
               "a in: interbreeding multiplies growth by 1 - exp(-a × farmed / wild).")
            .published(5),
        number("invader.influx", "fish/year", non_negative, "New escapees, m.").published(400),

        number("fleet.effort", "days/year", non_negative, "Net days of the commercial fishery, E.")
            .published(42.1095),
        number("fleet.catchability", "1/day", catchability, "Share of the wild stock netted in a day, theta.")
            .published(0.003),
        number("fleet.invader_catchability", "1/day", unit_interval,
               "The same of the farmed stock, psi; by default, equal."),
        number("fleet.cost", "$/day", non_negative, "Cost of a net day, c.").published(100),

        number("anglers.days", "days/year", non_negative, "Permits sold, D, at the price that they fetch.")
            .assumed(0),
        number("anglers.permit_price", "$/day", non_negative,
               "A price set by the landowner. Anglers then buy as many permits as they want, whatever "
               "anglers.days."),
        number("anglers.catchability", "1/day", catchability,
               "Share of the wild stock that an angler takes in a day, phi.")
            .published(1.5e-5),
        number("anglers.invader_catchability", "1/day", unit_interval,
               "The same of the farmed stock, omega; by default, equal."),
        number("anglers.choke_price", "$/day", non_negative,
               "What the keenest angler pays on an empty river, alpha.")
            .published(500),
        number("anglers.demand_slope", "$/day²", positive, "Fall in the permit price for each permit sold.")
            .published(0.12),
        number("anglers.quality_price", "$/day", non_negative,
               "Most that good fishing adds to the permit price, eta.")
            .published(500),
        number("anglers.quality_rate", "day/fish", non_negative,
               "kappa in: the share of that which is paid is 1 - exp(-kappa × catch per day).")
            .published(3.33),
        number("anglers.permit_cost", "$/day", non_negative, "The landowner's cost of a permit, z.")
            .published(50),

        text("lumped.scheme", "This model is a yearly map.").one_of({"annual"}).preset("annual"),
        text("lumped.fishery", "Whose efforts the optimum and the optimal path set.")
            .one_of({"commercial", "recreational", "joint"})
            .preset("commercial"),
        integer("lumped.path_years", "years", {6, 1000}, "Horizon of the optimal path.").published(60),
        number("lumped.other_discount_rate", "1/year", {0, 10},
               "A second discount rate at which to draw the optimal path.")
            .published(0.05),
    };
}

}  // namespace baysim
