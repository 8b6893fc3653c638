#include "baysim/sim/models/replacement/keys.hpp"
#include "baysim/sim/models/shared/stock_keys.hpp"

namespace baysim {

Keys lakes_keys() {
    using namespace key;
    return joined({
        moving_stock_keys({"refuge", "barrier", "close"}, {"release", "barrier", "closure"}),
        {
            list("ports",
                 "The lakes, each by its landing place. Water belongs to the nearest, and flows towards the "
                 "last. Without any, all the water is one lake."),
            range_key("native", 100),
            range_key("invader", 400),
            text("invader.introduction_lake",
                 "Name of the port at which it is introduced; by default the last."),
            number("invader.least_density", "animals/ha", positive,
                   "Density under which it neither breeds nor infects the water.")
                .assumed(1),
            number("invader.illegal_rate", "1/year", {0, 1000},
                   "Illegal releases attempted, anywhere in the water.")
                .assumed(0),
            number("invader.illegal_number", "animals", positive, "Number in each, and in a painted release.")
                .assumed(200),
            list("releases", "Further releases of the invader, at chosen places and dates."),
        },
        point_keys("releases"),
        {
            year("releases[].year", "Its year.").required(),
            integer("releases[].day", "", {1, 365}, "Day of that year.").preset(1),
            number("releases[].number", "animals", positive, "Number released.").required(),

            number("plague.downstream_m", "m/year", non_negative,
                   "Speed of the plague with the flow, which no barrier stops.")
                .assumed(20'000),
            number("plague.upstream_m", "m/year", non_negative, "Its speed against the flow.").assumed(1000),
            number("plague.mortality", "1/year", non_negative, "Death rate of natives in infected water.")
                .assumed(25),

            text("control.strategy",
                 "enforcement deters illegal releases; barriers builds those of the zones; refuges also "
                 "guards the refuges and closes them to trapping; eradication also clears and restocks a "
                 "refuge that is lost; combined adds enforcement to that; none is laissez-faire.")
                .one_of({"none", "enforcement", "barriers", "refuges", "eradication", "combined"})
                .preset("none"),
            number("control.enforcement", "$/year", non_negative, "Spending on enforcement.").assumed(20'000),
            number("control.enforcement_halving", "$/year", positive,
                   "The spending that halves illegal releases.")
                .assumed(10'000),
            number("control.barrier_cost", "$", non_negative, "Cost of building a barrier.").assumed(150'000),
            number("control.barrier_upkeep", "$/year", non_negative, "Cost of keeping one.").assumed(5000),
            number("control.barrier_failure", "1/year", unit_interval,
                   "Chance that a flood leaves a barrier open for a year.")
                .assumed(0.005),
            number("control.guard_cost", "$/ha/year", non_negative, "Cost of guarding a refuge.")
                .assumed(500),
            number("control.guard_effect", "", unit_interval,
                   "Share of illegal releases in a refuge that guards stop.")
                .assumed(0.8),
            number("control.eradication_cost", "$/ha", non_negative,
                   "Cost of clearing a refuge and all water that no barrier parts from it.")
                .assumed(30'000),
            number("control.eradication_success", "", unit_interval,
                   "Chance that it succeeds. A failure leaves the plague and a hundredth of the invaders.")
                .assumed(0.8),
            integer("control.fallow_years", "years", {1, 100}, "Wait before the next survey, and restocking.")
                .assumed(2),
            number("control.restock_share", "", unit_interval,
                   "Share of its capacity to which a refuge is restocked.")
                .assumed(0.1),
            number("control.restock_price", "$/animal", non_negative, "Cost of a native for restocking.")
                .assumed(30),

            number("viability.min_refuge_density", "", unit_interval,
                   "A run is viable only if the natives fill at least this share of the refuges' capacity at "
                   "the start of every year."),
        },
    });
}

}  // namespace baysim
