#include "baysim/sim/input/map_reading.hpp"
#include "baysim/sim/models/space_competition/keys.hpp"
#include "baysim/world/dispersal/channel.hpp"

namespace baysim {

Keys seabed_keys() {
    using namespace key;
    constexpr Range distance{0, 1e7, true};
    std::vector<std::string> kernels;
    for (const KernelShape& shape : kernel_shapes()) kernels.push_back(shape.name);
    return joined({
        {
            boolean(
                "grid.stochastic",
                "Whole sites and chance; false carries expected values. Agents choose at random either way.")
                .preset(true),
            number("grid.site_m2", "m²", {1e-4, 1e10}, "Area of a site, which is either native or invaded.")
                .assumed(100),
            boolean("grid.anchored",
                    "Scale the local rates by the factors under [anchors], so that the starting bay has the "
                    "lumped rates.")
                .preset(true),
            anchor_key("catchability", "fleet.catchability"),
            anchor_key("cost", "fleet.cost and fleet.steaming_cost"),
            anchor_key("spread", "invader.growth"),
            anchor_key("spread_by_fishing", "invader.spread_by_fishing"),
            anchored_belief_key(),
            number("output.extent_cover", "", {0, 1, true},
                   "The cover from which ground counts towards the invasion's extent.")
                .preset(0.05),
            number("output.extent_m", "m", {1, 1e6},
                   "Side of the squares in which that cover is judged, unless cells are larger.")
                .preset(100),
            integer("grid.spread_steps", "1/year", {0, 8760},
                    "Steps of natural spread; 0 takes as few as keep rate × step at 0.01 or less.")
                .preset(0),

            number("native.larval_range_m", "m", distance,
                   "Range over which the native's larvae are pooled; by default the whole "
                   "bay."),
            number("native.noise", "", {0, 3},
                   "Standard deviation of the logarithm of each year's recruitment.")
                .assumed(0),
            number("native.noise_autocorrelation", "", {-0.99, 0.99},
                   "Its correlation from one year to the next.")
                .assumed(0),
        },
        map_keys("native.map", "A map or survey of the starting stock; by default it follows free habitat."),
        {
            text("native.map_unit",
                 "relative only shares out native.initial; a biomass replaces it, and t is tonnes in a cell. "
                 "By default the file's own unit, or relative.")
                .one_of({"relative", "t/ha", "kg/m2", "g/m2", "t"}),
            integer("native.map_year", "", {0, 9999}, "The year to read, from a survey of several."),

            text("invader.pattern", "The generated starting cover, unless there is a map.")
                .one_of({"patchy", "uniform", "spots"})
                .assumed("patchy"),
            number("invader.patch_m", "m", distance, "Typical width of a generated patch.").assumed(2000),
            integer("invader.pattern_seed", "", {0, 1e9},
                    "Seed of the generated cover, which all replicates share.")
                .preset(1),
        },
        map_keys("invader.map",
                 "A map or survey of the starting cover. It replaces the pattern and initial_share."),
        {
            text("invader.map_unit",
                 "t is tonnes in a cell. Full cover is invader.capacity over the bay's area. By default the "
                 "file's own unit, or fraction.")
                .one_of(cover_units()),
            integer("invader.map_year", "", {0, 9999}, "The year to read, from a survey of several."),
            list("invader.spots", "Round patches for the pattern spots. Together they cover initial_share."),
        },
        point_keys("invader.spots"),
        {
            number("invader.spots[].share", "", positive,
                   "Its part of the invaded area, relative to the other spots.")
                .assumed(1),

            number("dispersal.local", "", non_negative,
                   "Weight of creeping. The four weights are relative to each other.")
                .assumed(0.5),
            number("dispersal.larval", "", non_negative, "Weight of larvae, which keep to the water.")
                .assumed(0.5),
            number("dispersal.kernel", "", non_negative,
                   "Weight of a radial kernel, which pays no heed to the coast.")
                .assumed(0),
            number("dispersal.mixed", "", non_negative, "Weight of spread over the whole bay.").assumed(0),
            number("dispersal.creep_m", "m", distance,
                   "Mean step of creeping. MarLIN gives 10 to 100 m for adult limpets.")
                .assumed(30),
            number("dispersal.larval_range_m", "m", distance,
                   "Range of the larvae, L. MarLIN gives 10 km or more.")
                .assumed(10'000),
            number("dispersal.larval_days", "days", {0, 365},
                   "Time that larvae drift. MarLIN gives one to two months.")
                .assumed(45),
            number("dispersal.current_east", "m/s", {-5, 5}, "Residual current, towards true east.")
                .assumed(0),
            number("dispersal.current_north", "m/s", {-5, 5}, "The same towards true north.").assumed(0),
        },
        map_keys("dispersal.current_east_map", "A map of the residual current, added to current_east.",
                 "m/s"),
        map_keys("dispersal.current_north_map", "The same for current_north.", "m/s"),
        {
            text("dispersal.boundary", "Whether larvae are lost to the open sea and over the map's edge.")
                .one_of({"closed", "leaking"})
                .assumed("closed"),
            text("dispersal.kernel_shape", "Shape of the kernel.").one_of(kernels).assumed("exponential"),
            number("dispersal.kernel_mean_m", "m", distance, "Mean distance of the kernel.").assumed(2000),
            number("dispersal.clump_m2", "m²", {0, 1e8},
                   "Area of a founding by any channel but creeping; 0 for single sites.")
                .assumed(10'000),
        },
    });
}

}  // namespace baysim
