#include "baysim/sim/scenario/keys/keys.hpp"

namespace baysim {
namespace {

constexpr Range longitudes{-180, 180};
constexpr Range latitudes{-90, 90};
constexpr Range run_years{1, 10'000};

Keys path_keys(const std::string& list, const std::string& what) {
    using namespace key;
    return {
        numbers(list + "[].lon", "°E", longitudes, "WGS 84 longitudes of " + what + "; or give x and y."),
        numbers(list + "[].lat", "°N", latitudes, "Their latitudes."),
        numbers(list + "[].x", "m", any_value, "Eastings in the map's projection."),
        numbers(list + "[].y", "m", any_value, "Northings."),
    };
}

}  // namespace

Keys point_keys(const std::string& list) {
    using namespace key;
    return {
        text(list + "[].name", "Its name.").required(),
        number(list + "[].lon", "°E", longitudes,
               "WGS 84 longitude; or give x and y. A place on land moves to the nearest water."),
        number(list + "[].lat", "°N", latitudes, "WGS 84 latitude."),
        number(list + "[].x", "m", any_value, "Easting in the map's projection."),
        number(list + "[].y", "m", any_value, "Northing."),
    };
}

Keys bay_keys(const std::vector<std::string>& zone_uses, const std::vector<std::string>& brushes) {
    using namespace key;
    return joined({
        {
            file("bay.map",
                 "A raster whose positive cells are the bay; the rest is land. Without it the bay is a "
                 "rectangle."),
            integer("bay.map_band", "", {1, 10'000}, "The band to read."),
            number("bay.open_sea_value", "", any_value,
                   "The map's value for sea outside the bay, which boats may cross."),
            number("bay.cell_m", "m", {1, 1e5}, "Side of a cell; by default the map's own, or 100 m."),
            number("bay.width_m", "m", {1, 2e7}, "Width of the rectangle.").preset(20'000),
            number("bay.height_m", "m", {1, 2e7}, "Height of the rectangle.").preset(20'000),
            number("bay.ground_m", "m", {1, 1e6},
                   "Side of a ground: the unit that skippers remember, surveys average and closures shut.")
                .assumed(1000),
            number("bay.snap_m", "m", non_negative,
                   "Furthest that a port or other place may be moved to reach the water.")
                .preset(5000),
            file("bay.habitat", "A raster of relative habitat quality for the native."),
            integer("bay.habitat_band", "", {1, 10'000}, "The band to read."),
            text("bay.credit", "Where the map comes from; shown with it.").preset(""),
            list("ports", "Ports. Without any, there is one at the middle of the southern shore."),
        },
        point_keys("ports"),
        {
            number("ports[].share", "", non_negative, "Its part of the fleet, relative to the other ports.")
                .assumed(1),
            list("zones", "Ground set apart, as a file of shapes, a polygon, or a path with a radius."),
            text("zones[].name", "Its name.").required(),
            text("zones[].use", "What it is for.").one_of(zone_uses).required(),
            file("zones[].file", "A file of polygons."),
            text("zones[].feature", "Use only the file's shapes that have this as an attribute."),
        },
        path_keys("zones", "a polygon's corners or a path's points"),
        {
            number("zones[].radius_m", "m", positive,
                   "Makes the points a path of this half-width; one point makes a circle."),
            integer("zones[].priority", "", {-1000, 1000}, "Higher comes first.").preset(0),
            integer("zones[].start_year", "", run_years, "First year in force.").preset(1),
            integer("zones[].end_year", "", run_years, "Last year in force."),
            integer("zones[].period", "years", run_years, "For a rotation: the length of its cycle.")
                .preset(1),
            integer("zones[].years_on", "years", run_years,
                    "For a rotation: the years in force at the start of each cycle.")
                .preset(1),
            list("events",
                 "Dated interventions, as the viewer saves them. An entry paints, or holds the keys that it "
                 "changes.")
                .with_changes(),
            integer("events[].year", "", run_years, "Year of the run.").required(),
            integer("events[].tick", "", {1, 8760},
                    "It acts just before this tick of the year; by default the first."),
            integer("events[].day", "", {1, 365},
                    "Or just before the tick in which this day of the year begins."),
            text("events[].paint", "What to paint along a path.").one_of(brushes),
        },
        path_keys("events", "the path's points"),
        {
            number("events[].radius_m", "m", positive, "Half-width of the brush."),
            numbers("output.map_years", "", {1, 10'001},
                    "Whole years for which run writes maps: stocks at the year's start, and work over the "
                    "year. By default the first and last."),
            number("output.invaded_cover", "", {0, 1, true},
                   "The cover at which an ensemble's maps count a cell as invaded.")
                .preset(0.25),
        },
    });
}

}  // namespace baysim
