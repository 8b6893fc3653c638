#include "baysim/sim/models/discards/keys.hpp"

namespace baysim {

// Published defaults are Martinet and Blanchard's (2009), for French Guiana in 2007.
Keys discards_keys() {
    using namespace key;
    return {
        text("currency", "Label of the unit of money.").preset("kEUR"),
        number("economy.discount_rate", "1/year", {0, 10}, "Discount rate of present values.").assumed(0.05),

        text("native.name", "What to call the fished stock.").preset("Native"),
        number("native.growth", "1/year", {0, 3, true}, "Intrinsic growth rate, r.").published(0.91),
        number("native.capacity", "t", positive, "Carrying capacity, B_sup.").published(18'500),
        number("native.initial", "t", non_negative, "Stock at the start.").assumed(16'500),
        number("native.price", "$/t", non_negative, "Landing price, p.").published(7),

        text("fleet.rule",
             "most-viable sends the most vessels that leave next year profitable, and none while fishing "
             "loses money; least-viable sends just those that feed viability.min_birds; fixed-effort keeps "
             "to fleet.effort; under open-access vessels enter after a profit and leave after a loss.")
            .one_of({"most-viable", "least-viable", "fixed-effort", "open-access"})
            .preset("most-viable"),
        number("fleet.effort", "vessels", non_negative,
               "Vessels that fish all year under the rule fixed-effort, and in the first year of "
               "open-access, E.")
            .assumed(24.2),
        number("fleet.entry_rate", "1/year", {0, 100},
               "Under open-access, the fleet's growth as a multiple of last year's margin over its cost.")
            .assumed(1.5),
        number("fleet.catchability", "1/vessel-year", {0, 1, true},
               "Share of the stock that a vessel catches in a year, q.")
            .published(4.93e-3),
        number("fleet.cost", "$/vessel-year", non_negative, "Cost of effort, c.").published(641.893),
        number("fleet.subsidy", "$/t", any_value, "Subsidy on landings, tau; negative is a tax.")
            .published(1.1),
        number("fleet.discards", "t/vessel-year", positive, "Discards that the birds can eat, d.")
            .published(5.78),

        number("birds.natural", "couples", non_negative, "Couples that breed without discards, F0.")
            .published(180),
        number("birds.per_tonne", "couples/t", positive,
               "Further couples that a yearly tonne of discards feeds, s.")
            .published(2.135),
        number("viability.min_birds", "couples", non_negative, "The conservation goal, F_min.")
            .published(478),

        text("lumped.scheme", "This model is a yearly map.").one_of({"annual"}).preset("annual"),
        numbers("lumped.bird_goals", "couples", non_negative,
                "Other goals for which to give the kernel and the least subsidy.")
            .assumed(std::vector<double>{300, 639}),
        integer("lumped.grid_points", "", {11, 1'000'001},
                "Stocks in the grid on which the kernel is found numerically.")
            .preset(20'001),
    };
}

}  // namespace baysim
