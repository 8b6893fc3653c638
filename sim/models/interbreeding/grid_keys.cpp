#include "baysim/sim/models/interbreeding/keys.hpp"
#include "baysim/sim/models/shared/stock_keys.hpp"

namespace baysim {

Keys fjord_keys() {
    using namespace key;
    constexpr Range crews{1, 10'000};
    return joined({
        moving_stock_keys({"river", "close"}, {"escape", "closure"}),
        {
            range_key("native", 12'000),
            range_key("invader", 12'000),
            spot_key(1000),
            integer("fleet.vessels", "", crews, "Boats that share the net days.").assumed(6),
            integer("anglers.parties", "", crews, "Parties that share the permits.").assumed(12),
            list("farms",
                 "Fish farms. Those that give no escapes of their own share invader.influx equally; if there "
                 "are none such, it arrives evenly from beyond the map."),
        },
        point_keys("farms"),
        {
            number("farms[].escapes", "fish/year", non_negative, "Its mean escapes, besides invader.influx."),
            boolean("farms[].open", "A closed farm leaks nothing, and the others leak no more for it.")
                .preset(true),
            number("farms[].closure_cost", "$/year", non_negative, "The profit lost while it is closed.")
                .assumed(0),
            boolean("farms[].tighten", "Whether the strategy tighter-pens applies to it.").preset(true),

            number(
                "escapes.large_share", "", unit_interval,
                "Share of escapees that leave in rare large escapes. The rest leak steadily, and the mean is "
                "the same.")
                .assumed(0),
            number("escapes.interval", "years", {0.01, 1e4}, "Mean time between a farm's large escapes.")
                .assumed(5),
            number("escapes.painted", "fish", non_negative, "Fish let out by an event that paints an escape.")
                .assumed(2000),

            text("control.strategy",
                 "tighter-pens cuts escapes; recapture nets around a farm after a large escape; "
                 "selective-removal takes farmed fish from the river; combined does the three; none is "
                 "laissez-faire.")
                .one_of({"none", "tighter-pens", "recapture", "selective-removal", "combined"})
                .preset("none"),
            number("control.pen_effect", "", unit_interval,
                   "Share of a farm's escapes that tighter pens prevent.")
                .assumed(0.5),
            number("control.pen_cost", "$/year", non_negative, "Cost of tighter pens at one farm.")
                .assumed(2500),
            number("control.recapture_m", "m", {1, 1e6}, "Radius of the netted water.").assumed(3000),
            number("control.recapture_days", "days", {0, 365}, "How long the nets stay out.").assumed(28),
            number("control.recapture_rate", "1/day", {0, 100},
                   "Rate at which they catch the year's escapees in that water.")
                .assumed(0.03),
            number("control.recapture_cost", "$/day", non_negative, "Cost of those nets.").assumed(300),
            integer("control.wardens", "", crews, "Wardens who share the days of selective removal.")
                .assumed(2),
            number("control.removal_days", "days/year", non_negative, "Days of selective removal.")
                .assumed(20),
            number("control.removal_catchability", "1/day", unit_interval,
                   "Share of the farmed stock removed in a day, if it were all as dense as in the river.")
                .assumed(0.003),
            number("control.removal_error", "", unit_interval,
                   "Chance that a wild fish that a warden meets is killed as a farmed one.")
                .assumed(0.02),
            number("control.removal_cost", "$/day", non_negative, "Cost of a warden's day.").assumed(500),
        },
    });
}

}  // namespace baysim
