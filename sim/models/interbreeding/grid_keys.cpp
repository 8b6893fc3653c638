#include "baysim/agents/salmon/farms.hpp"
#include "baysim/sim/models/interbreeding/keys.hpp"
#include "baysim/sim/models/shared/stock_keys.hpp"

namespace baysim {

Keys fjord_keys() {
    using namespace key;
    constexpr Range crews{1, 10'000};
    return joined({
        moving_stock_keys({"river", "close"}, {"escape", "closure"}),
        native_map_keys(false),
        invader_keys("A map or survey of the farmed share of the fish. It splits native.initial and "
                     "invader.initial together, cell by cell."),
        cap_keys("days/year", "fish/year"),
        survey_keys("Whether control.trigger_share and recapture go by what is seen.", 20, 200),
        {
            range_key("native", 12'000),
            range_key("invader", 12'000),
            spot_key(1000),
            integer("fleet.vessels", "Net boats", "", crews, "Boats that share the net days.").assumed(6) |
                steerable,
            integer("anglers.parties", "Angling parties", "", crews, "Parties that share the permits.")
                    .assumed(12) |
                steerable,
            list("farms", "Farms",
                 "Fish farms. Those that give no escapes of their own share invader.influx equally; if there "
                 "are none such, it arrives evenly from beyond the map.") |
                steerable | of_place,
        },
        point_keys("farms") | steerable,
        {
            number("farms[].escapes", "Escapes", "fish/year", non_negative,
                   "Its mean escapes, besides invader.influx.") |
                steerable | of_place,
            boolean("farms[].open", "Open",
                    "A closed farm leaks nothing, and the others leak no more for it.")
                    .preset(true) |
                steerable | of_place,
            number("farms[].closure_cost", "Cost of closure", "$/year", non_negative,
                   "The profit lost while it is closed.")
                    .assumed(0) |
                steerable | of_place,
            boolean("farms[].tighten", "Tighter pens", "Whether the strategy tighter-pens applies to it.")
                    .preset(true) |
                steerable | of_place,

            number(
                "escapes.large_share", "Share in large escapes", "", unit_interval,
                "Share of escapees that leave in rare large escapes. The rest leak steadily, and the mean is "
                "the same.")
                    .assumed(0) |
                steerable | mixed_at(0.0) | fills(&FarmRules::large_share),
            number("escapes.interval", "Years between large escapes", "years", {0.01, 1e4},
                   "Mean time between a farm's large escapes.")
                    .assumed(5) |
                steerable | fills(&FarmRules::large_interval),
            number("escapes.painted", "Fish in a painted escape", "fish", non_negative,
                   "Fish let out by an event that paints an escape.")
                    .assumed(2000) |
                steerable,

            text("control.strategy", "Control strategy",
                 "tighter-pens cuts escapes; recapture nets around a farm after a large escape; "
                 "selective-removal takes farmed fish from the river; combined does the three; none is "
                 "laissez-faire.")
                    .one_of({"none", "tighter-pens", "recapture", "selective-removal", "combined"})
                    .preset("none") |
                steerable,
            number("control.pen_effect", "Effect of tighter pens", "", unit_interval,
                   "Share of a farm's escapes that tighter pens prevent.")
                    .assumed(0.5) |
                steerable,
            number("control.pen_cost", "Cost of tighter pens", "$/year", non_negative,
                   "Cost of tighter pens at one farm.")
                    .assumed(2500) |
                steerable,
            number("control.recapture_m", "Radius of recapture", "m", {1, 1e6}, "Radius of the netted water.")
                    .assumed(3000) |
                steerable,
            number("control.recapture_days", "Days of recapture", "days", {0, 365},
                   "How long the nets stay out.")
                    .assumed(28) |
                steerable,
            number("control.recapture_rate", "Rate of recapture", "1/day", {0, 100},
                   "Rate at which they catch the year's escapees in that water.")
                    .assumed(0.03) |
                steerable,
            number("control.recapture_cost", "Cost of recapture", "$/day", non_negative,
                   "Cost of those nets.")
                    .assumed(300) |
                steerable,
            integer("control.wardens", "Wardens", "", crews,
                    "Wardens who share the days of selective removal.")
                    .assumed(2) |
                steerable,
            number("control.removal_days", "Days of removal", "days/year", non_negative,
                   "Days of selective removal.")
                    .assumed(20) |
                steerable | extra | scales(1),
            number("control.removal_catchability", "Wardens' catchability", "1/day", unit_interval,
                   "Share of the farmed stock removed in a day, if it were all as dense as in the river.")
                    .assumed(0.003) |
                steerable | scales(-1),
            number("control.removal_error", "Wardens' error", "", unit_interval,
                   "Chance that a wild fish that a warden meets is killed as a farmed one.")
                    .assumed(0.02) |
                steerable,
            number("control.removal_cost", "Cost of a warden", "$/day", non_negative,
                   "Cost of a warden's day.")
                    .assumed(500) |
                steerable,
        },
    });
}

}  // namespace baysim
