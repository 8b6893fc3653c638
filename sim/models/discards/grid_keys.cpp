#include "baysim/agents/shrimp/trawlers.hpp"
#include "baysim/sim/models/discards/keys.hpp"
#include "baysim/sim/models/shared/stock_keys.hpp"

namespace baysim {

Keys shelf_keys() {
    using namespace key;
    return joined({
        moving_stock_keys({"draw", "exclude", "close"}, {"draw", "closure"}),
        native_map_keys(true),
        cap_keys("vessels", "t/year"),
        survey_keys("Whether the rule most-viable goes by a surveyed stock.", 100, 0.5),
        {
            boolean(
                "grid.anchored", "Anchoring",
                "Scale the birds' response and the fleet's costs so that, on an even stock with no zones, "
                "they are the published ones.")
                    .preset(true) |
                mixed_at(false),
            anchor_key("birds", "birds.per_tonne"),
            anchor_key("cost", "fleet.cost, which leaves room for steaming"),
            anchored_belief_key(),
            range_key("native", 40'000),
            spot_key(12'000),
            number("fleet.steaming_cost", "Cost of steaming", "$/vessel-year/km", non_negative,
                   "Extra cost of working a kilometre further from port.")
                    .assumed(0.3) |
                steerable | sets_anchors | offset | mixed_at(0.0) | fills(&TrawlerRules::steaming_cost),
            number("fleet.keenness", "Skippers' keenness", "", {0, 1000},
                   "A margin higher by a tenth of fleet.cost makes a spot exp(keenness / 10) times as "
                   "likely to be chosen.")
                    .assumed(10) |
                steerable | sets_anchors | offset | mixed_at(0.0) | fills(&TrawlerRules::keenness),
            number("birds.range_m", "Foraging range", "m", positive,
                   "Foraging range. The share of discards that the birds get is 1 - (distance / range)².")
                    .assumed(100'000) |
                sets_anchors | offset,
            list("colonies", "Colonies",
                 "Where the birds breed. Without any, they do so at the first port.") |
                of_place,
        },
        point_keys("colonies") | sets_anchors,
        {
            text("control.strategy", "Control strategy",
                 "subsidy pays control.subsidy; effort-limit caps the fleet; draw-near pays a bonus in the "
                 "zones with the use draw; fence-in allows trawling only in those; keep-away closes the "
                 "zones with the use exclude; none leaves things as they are.")
                    .one_of({"none", "subsidy", "effort-limit", "draw-near", "fence-in", "keep-away"})
                    .preset("none") |
                steerable,
            number("control.subsidy", "Subsidy", "$/t", any_value,
                   "Paid in place of fleet.subsidy. The default is the paper's, for 639 couples.")
                    .published(1.814) |
                steerable,
            number("control.max_vessels", "Most vessels", "vessels", non_negative, "The cap on the fleet.")
                    .assumed(20) |
                steerable | scales(1),
            number("control.bonus", "Bonus in the zones", "$/t", non_negative,
                   "Paid on catches from a zone that draws trawlers.")
                    .assumed(0.5) |
                steerable | fills(&TrawlerRules::bonus),
            number("control.patrol_cost", "Cost of patrols", "$/year", non_negative,
                   "Cost of policing the zones of a strategy.")
                    .assumed(200) |
                steerable,
        },
    });
}

}  // namespace baysim
