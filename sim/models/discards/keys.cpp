#include "baysim/sim/models/discards/keys.hpp"

#include "baysim/sim/models/discards/equations.hpp"

namespace baysim {

// Published defaults are Martinet and Blanchard's (2009), for French Guiana in 2007.
Keys discards_keys() {
    using namespace key;
    using lumped::Discards;
    return {
        text("currency", "Currency", "Label of the unit of money.").preset("kEUR"),
        number("economy.discount_rate", "Discount rate", "1/year", {0, 10},
               "Discount rate of present values.")
                .assumed(0.05) |
            main_rate,

        text("native.name", "Stock's name", "What to call the fished stock.").preset("Native"),
        number("native.growth", "Growth rate", "1/year", {0, 3, true}, "Intrinsic growth rate, r.")
                .published(0.91) |
            steerable | main_rate | fills(&Discards::growth),
        number("native.capacity", "Capacity", "t", positive, "Carrying capacity, B_sup.").published(18'500) |
            main_rate | scales(1) | fills(&Discards::capacity),
        number("native.initial", "Starting stock", "t", non_negative, "Stock at the start.").assumed(16'500) |
            scales(1) | fills(&Discards::initial_stock),
        number("native.price", "Price", "$/t", non_negative, "Landing price, p.").published(7) | steerable |
            main_rate | fills(&Discards::price),

        text("fleet.rule", "Fleet's rule",
             "most-viable sends the most vessels that leave next year profitable, and none while fishing "
             "loses money; least-viable sends just those that feed viability.min_birds; fixed-effort keeps "
             "to fleet.effort; under open-access vessels enter after a profit and leave after a loss.")
                .one_of({"most-viable", "least-viable", "fixed-effort", "open-access"})
                .preset("most-viable") |
            steerable,
        number("fleet.effort", "Vessels", "vessels", non_negative,
               "Vessels that fish all year under the rule fixed-effort, and in the first year of "
               "open-access, E.")
                .assumed(24.2) |
            steerable | scales(1) | fills(&Discards::effort),
        number("fleet.entry_rate", "Rate of entry", "1/year", {0, 100},
               "Under open-access, the fleet's growth as a multiple of last year's margin over its cost.")
                .assumed(1.5) |
            steerable | fills(&Discards::entry_rate),
        number("fleet.catchability", "Catchability", "1/vessel-year", {0, 1, true},
               "Share of the stock that a vessel catches in a year, q.")
                .published(4.93e-3) |
            steerable | main_rate | scales(-1) | fills(&Discards::catchability),
        number("fleet.cost", "Cost of a vessel", "$/vessel-year", non_negative, "Cost of effort, c.")
                .published(641.893) |
            steerable | main_rate | sets_anchors | fills(&Discards::cost),
        number("fleet.subsidy", "Standing subsidy", "$/t", any_value,
               "Subsidy on landings, tau; negative is a tax.")
                .published(1.1) |
            steerable | fills(&Discards::subsidy),
        number("fleet.discards", "Discards", "t/vessel-year", positive, "Discards that the birds can eat, d.")
                .published(5.78) |
            steerable | fills(&Discards::discards),

        number("birds.natural", "Couples without discards", "couples", non_negative,
               "Couples that breed without discards, F0.")
                .published(180) |
            steerable | scales(1) | fills(&Discards::natural_birds),
        number("birds.per_tonne", "Couples for a tonne", "couples/t", positive,
               "Further couples that a yearly tonne of discards feeds, s.")
                .published(2.135) |
            steerable | fills(&Discards::birds_per_tonne),
        number("viability.min_birds", "Least couples", "couples", non_negative,
               "The conservation goal, F_min.")
                .published(478) |
            scales(1) | fills(&Discards::least_birds),

        text("lumped.scheme", "Lumped scheme", "This model is a yearly map.")
            .one_of({"annual"})
            .preset("annual"),
        numbers("lumped.bird_goals", "Other goals", "couples", non_negative,
                "Other goals for which to give the kernel and the least subsidy.")
            .assumed(std::vector<double>{300, 639}),
        integer("lumped.grid_points", "Points of the kernel", "", {11, 1'000'001},
                "Stocks in the grid on which the kernel is found numerically.")
            .preset(20'001),
    };
}

}  // namespace baysim
