#include "baysim/sim/models/discards/keys.hpp"
#include "baysim/sim/models/shared/stock_keys.hpp"

namespace baysim {

Keys shelf_keys() {
    using namespace key;
    return joined({
        moving_stock_keys({"draw", "exclude", "close"}, {"draw", "closure"}),
        {
            boolean(
                "grid.anchored",
                "Scale the birds' response and the fleet's costs so that, on an even stock with no zones, "
                "they are the published ones.")
                .preset(true),
            anchor_key("birds", "birds.per_tonne"),
            anchor_key("cost", "fleet.cost, which leaves room for steaming"),
            anchored_belief_key(),
            range_key("native", 40'000),
            spot_key(12'000),
            number("fleet.steaming_cost", "$/vessel-year/km", non_negative,
                   "Extra cost of working a kilometre further from port.")
                .assumed(0.3),
            number("fleet.keenness", "", {0, 1000},
                   "A margin higher by a tenth of fleet.cost makes a spot exp(keenness / 10) times as "
                   "likely to be chosen.")
                .assumed(10),
            number("birds.range_m", "m", positive,
                   "Foraging range. The share of discards that the birds get is 1 - (distance / range)².")
                .assumed(100'000),
            list("colonies", "Where the birds breed. Without any, they do so at the first port."),
        },
        point_keys("colonies"),
        {
            text("control.strategy",
                 "subsidy pays control.subsidy; effort-limit caps the fleet; draw-near pays a bonus in the "
                 "zones with the use draw; fence-in allows trawling only in those; keep-away closes the "
                 "zones with the use exclude; none leaves things as they are.")
                .one_of({"none", "subsidy", "effort-limit", "draw-near", "fence-in", "keep-away"})
                .preset("none"),
            number("control.subsidy", "$/t", any_value,
                   "Paid in place of fleet.subsidy. The default is the paper's, for 639 couples.")
                .published(1.814),
            number("control.max_vessels", "vessels", non_negative, "The cap on the fleet.").assumed(20),
            number("control.bonus", "$/t", non_negative, "Paid on catches from a zone that draws trawlers.")
                .assumed(0.5),
            number("control.patrol_cost", "$/year", non_negative, "Cost of policing the zones of a strategy.")
                .assumed(200),
        },
    });
}

}  // namespace baysim
