#include "baysim/sim/input/map_reading.hpp"
#include "baysim/sim/models/space_competition/channels.hpp"
#include "baysim/sim/models/space_competition/keys.hpp"
#include "baysim/sim/models/space_competition/rules.hpp"

namespace baysim {

Keys seabed_keys() {
    using namespace key;
    using space_competition::NativeRules;
    constexpr Range distance{0, 1e7, true};
    return joined({
        {
            boolean(
                "grid.stochastic", "Chance on the grid",
                "Whole sites and chance; false carries expected values. Agents choose at random either way.")
                    .preset(true) |
                sets_start | fills(&SeabedRules::stochastic),
            number("grid.site_m2", "Area of a site", "m²", {1e-4, 1e10},
                   "Area of a site, which is either native or invaded.")
                    .assumed(100) |
                sets_start,
            boolean("grid.anchored", "Anchoring",
                    "Scale the local rates by the factors under [anchors], so that the starting bay has the "
                    "lumped rates.")
                    .preset(true) |
                mixed_at(false),
            boolean("grid.quick_anchoring", "Quick anchoring",
                    "Anchor on a sixth of the pilot years. A replicate that draws fleet.catchability does "
                    "so, since that error dwarfs the pilots' luck.")
                    .preset(false) |
                sets_pilots,
            anchor_key("catchability", "fleet.catchability"),
            anchor_key("cost", "fleet.cost and fleet.steaming_cost"),
            anchor_key("spread", "invader.growth"),
            anchor_key("spread_by_fishing", "invader.spread_by_fishing"),
            anchored_belief_key(),
            number("output.extent_cover", "Cover that counts as reached", "", {0, 1, true},
                   "The cover from which ground counts towards the invasion's extent.")
                .preset(0.05),
            number("output.extent_m", "Squares of the extent", "m", {1, 1e6},
                   "Side of the squares in which that cover is judged, unless cells are larger.")
                .preset(100),
            numbers("output.larvae_from", "Place that larvae leave", "", any_value,
                    "Longitude and latitude, or x and y, of the place whose larvae inspect follows. By "
                    "default the middle of the bay.") |
                of_place,
            integer("grid.spread_steps", "Steps of spread", "1/year", {0, 8760},
                    "Steps of natural spread; 0 takes as few as keep rate × step at 0.01 or less.")
                    .preset(0) |
                fills(&InvasionRules::steps_per_year),

            number("native.larval_range_m", "Range of the native's larvae", "m", distance,
                   "Range over which the native's larvae are pooled; by default the whole "
                   "bay.") |
                sets_spread | sets_pilots | unset_when_mixed(),
            number("native.noise", "Recruitment noise", "", {0, 3},
                   "Standard deviation of the logarithm of each year's recruitment.")
                    .assumed(0) |
                steerable | mixed_at(0.0) | fills(&NativeRules::noise),
            number("native.noise_autocorrelation", "Memory of that noise", "", {-0.99, 0.99},
                   "Its correlation from one year to the next.")
                    .assumed(0) |
                steerable | fills(&NativeRules::noise_autocorrelation),
        },
        native_map_keys(true),
        {
            text("invader.pattern", "Starting pattern",
                 "The generated starting cover, unless there is a map.")
                    .one_of({"patchy", "uniform", "spots"})
                    .assumed("patchy") |
                sets_start | of_place,
            number("invader.patch_m", "Width of a patch", "m", distance,
                   "Typical width of a generated patch.")
                    .assumed(2000) |
                sets_start,
            integer("invader.pattern_seed", "Seed of the pattern", "", {0, 1e9},
                    "Seed of the generated cover, which all replicates share.")
                    .preset(1) |
                sets_start | of_place,
        },
        starting_map_keys(
            file("invader.map", "Starting cover map",
                 "A map or survey of the starting cover. It replaces the pattern and initial_share."),
            cover_units(),
            "t is tonnes in a cell. Full cover is invader.capacity over the bay's area. By default the "
            "file's own unit, or fraction."),
        {
            list("invader.spots", "Starting spots",
                 "Round patches for the pattern spots. Together they cover initial_share.") |
                sets_start | of_place,
        },
        point_keys("invader.spots") | sets_start,
        {
            number("invader.spots[].share", "Share of the area", "", positive,
                   "Its part of the invaded area, relative to the other spots.")
                    .assumed(1) |
                sets_start | of_place,

        },
        channel_keys(),
        {
            number("dispersal.clump_m2", "Area of a founding", "m²", {0, 1e8},
                   "Area of a founding by any channel but creeping; 0 for single sites.")
                    .assumed(10'000) |
                offset | mixed_at(0.0),
        },
    });
}

}  // namespace baysim
