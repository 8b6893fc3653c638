#include "baysim/agents/crayfish/refuge_managers.hpp"
#include "baysim/agents/crayfish/releases.hpp"
#include "baysim/sim/models/replacement/keys.hpp"
#include "baysim/sim/models/shared/stock_keys.hpp"

namespace baysim {

Keys lakes_keys() {
    using namespace key;
    return joined({
        moving_stock_keys({"refuge", "barrier", "close"}, {"release", "barrier", "closure"}),
        native_map_keys(false),
        invader_keys("A map or survey of the share of its capacity that the invader fills at the start. It "
                     "replaces the introduction."),
        cap_keys("trap-nights/year", "animals/year"),
        survey_keys("Whether control.trigger_share and eradication go by what is seen.", 5, 500),
        {
            list("ports", "Lakes",
                 "The lakes, each by its landing place. Water belongs to the nearest, and flows towards the "
                 "last. Without any, all the water is one lake.") |
                of_place,
            range_key("native", 100),
            range_key("invader", 400),
            text("invader.introduction_lake", "Lake of introduction",
                 "Name of the port at which it is introduced; by default the last.") |
                of_place,
            number("invader.least_density", "Least breeding density", "animals/ha", positive,
                   "Density under which it neither breeds nor infects the water.")
                .assumed(1),
            number("invader.illegal_rate", "Illegal releases", "1/year", {0, 1000},
                   "Illegal releases attempted, anywhere in the water.")
                    .assumed(0) |
                steerable | mixed_at(0.0) | fills(&ReleaseRules::illegal_rate),
            number("invader.illegal_number", "Animals in each", "animals", positive,
                   "Number in each, and in a painted release.")
                    .assumed(200) |
                steerable | fills(&ReleaseRules::illegal_number),
            list("releases", "Releases", "Further releases of the invader, at chosen places and dates.") |
                steerable | of_place | extra,
        },
        point_keys("releases") | steerable,
        {
            year("releases[].year", "Year", "Its year.").required() | steerable | of_place,
            integer("releases[].day", "Day", "", {1, 365}, "Day of that year.").preset(1) | steerable |
                of_place,
            number("releases[].number", "Number", "animals", positive, "Number released.").required() |
                steerable | of_place,

            number("plague.downstream_m", "Plague's speed downstream", "m/year", non_negative,
                   "Speed of the plague with the flow, which no barrier stops.")
                    .assumed(20'000) |
                steerable | fills(&PlagueRules::downstream_m),
            number("plague.upstream_m", "Plague's speed upstream", "m/year", non_negative,
                   "Its speed against the flow.")
                    .assumed(1000) |
                steerable | fills(&PlagueRules::upstream_m),
            number("plague.mortality", "Deaths from plague", "1/year", non_negative,
                   "Death rate of natives in infected water.")
                    .assumed(25) |
                steerable | fills(&PlagueRules::mortality),

            text("control.strategy", "Control strategy",
                 "enforcement deters illegal releases; barriers builds those of the zones; refuges also "
                 "guards the refuges and closes them to trapping; eradication also clears and restocks a "
                 "refuge that is lost; combined adds enforcement to that; none is laissez-faire.")
                    .one_of({"none", "enforcement", "barriers", "refuges", "eradication", "combined"})
                    .preset("none") |
                steerable | mixed_at("none"),
            number("control.enforcement", "Enforcement", "$/year", non_negative, "Spending on enforcement.")
                    .assumed(20'000) |
                steerable,
            number("control.enforcement_halving", "Spending that halves releases", "$/year", positive,
                   "The spending that halves illegal releases.")
                    .assumed(10'000) |
                steerable,
            number("control.barrier_cost", "Cost of a barrier", "$", non_negative,
                   "Cost of building a barrier.")
                    .assumed(150'000) |
                steerable | fills(&RefugeRules::barrier_cost),
            number("control.barrier_upkeep", "Upkeep of a barrier", "$/year", non_negative,
                   "Cost of keeping one.")
                    .assumed(5000) |
                steerable | fills(&RefugeRules::barrier_upkeep),
            number("control.barrier_failure", "Failure of a barrier", "1/year", unit_interval,
                   "Chance that a flood leaves a barrier open for a year.")
                    .assumed(0.005) |
                steerable | fills(&RefugeRules::barrier_failure),
            number("control.guard_cost", "Cost of guards", "$/ha/year", non_negative,
                   "Cost of guarding a refuge.")
                    .assumed(500) |
                steerable | fills(&RefugeRules::guard_cost),
            number("control.guard_effect", "Effect of guards", "", unit_interval,
                   "Share of illegal releases in a refuge that guards stop.")
                    .assumed(0.8) |
                steerable,
            number("control.eradication_cost", "Cost of eradication", "$/ha", non_negative,
                   "Cost of clearing a refuge and all water that no barrier parts from it.")
                    .assumed(30'000) |
                steerable | fills(&RefugeRules::eradication_cost),
            number("control.eradication_success", "Success of eradication", "", unit_interval,
                   "Chance that it succeeds. A failure leaves the plague and a hundredth of the invaders.")
                    .assumed(0.8) |
                steerable | fills(&RefugeRules::eradication_success),
            integer("control.fallow_years", "Fallow years", "years", {1, 100},
                    "Wait before the next survey, and restocking.")
                    .assumed(2) |
                steerable | fills(&RefugeRules::fallow_years),
            number("control.restock_share", "Restocking", "", unit_interval,
                   "Share of its capacity to which a refuge is restocked.")
                    .assumed(0.1) |
                steerable,
            number("control.restock_price", "Cost of a native", "$/animal", non_negative,
                   "Cost of a native for restocking.")
                    .assumed(30) |
                steerable | fills(&RefugeRules::restock_price),

            number("viability.min_refuge_density", "Least refuge density", "", unit_interval,
                   "A run is viable only if the natives fill at least this share of the refuges' capacity at "
                   "the start of every year."),
        },
    });
}

}  // namespace baysim
