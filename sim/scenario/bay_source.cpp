#include "baysim/sim/scenario/bay_source.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/input/features.hpp"
#include "baysim/sim/scenario/layers.hpp"
#include "baysim/world/gis/projection.hpp"
#include "baysim/world/gis/rasters.hpp"

namespace baysim {
namespace {

gis::Box region_in(const BaySource& source, const std::string& projection) {
    const gis::Box box = gis::Projector(source.region.projection, projection).carry(source.region.box);
    if (box.empty()) source.file.refuse("its coordinates are not possible in its projection");
    return box;
}

/// bay.projection, or the map's own if its metres are true, or else one that suits the region.
std::string grid_projection(const Scenario& scenario, const BaySource& source) {
    if (!scenario.has("bay.projection")) {
        const std::string& own = source.projection;
        if (own.empty() || gis::is_true_to_scale(own, region_in(source, own))) return own;
        return gis::metric_projection_for(region_in(source, gis::wgs84()));
    }
    std::string given = gis::projection_of_code(scenario.text("bay.projection")).value_or("");
    if (given.empty()) scenario.refuse("bay.projection", "this must be a known EPSG code, such as EPSG:2154");
    if (source.projection.empty())
        scenario.refuse("bay.projection", "the map states no projection to convert from; give its own with " +
                                              source.file.option("projection"));
    if (!gis::is_true_to_scale(given, region_in(source, given)))
        scenario.refuse(
            "bay.projection",
            "its unit is not a true metre at the bay; leave the key out, and a projection will be chosen");
    return given;
}

/// The shorter side of a raster's cell at the middle of the region; to two figures if it had to be converted.
double own_cell_m(const BaySource& source, const gis::Projector& to_grid) {
    const double width = source.raster->cell_width();
    const double height = source.raster->cell_height();
    if (!to_grid.changes()) return std::max(1e-3, height < 0.9999 * width ? height : width);
    const Point middle =
        gis::Projector(source.region.projection, source.projection).carry(source.region.box.centre());
    std::vector<Point> points{middle, {middle.x + width, middle.y}, {middle.x, middle.y + height}};
    to_grid.carry(points);
    const auto side = [&](std::size_t i) {
        return std::hypot(points[i].x - points[0].x, points[i].y - points[0].y);
    };
    const double metres = std::fmin(std::fmax(std::fmin(side(1), side(2)), 1.0), 1e5);
    const double digit = std::pow(10, std::floor(std::log10(metres)) - 1);
    return digit * std::round(metres / digit);
}

Frame frame_for(const Scenario& scenario, const BaySource& source) {
    const std::string projection = grid_projection(scenario, source);
    const gis::Projector to_grid(source.projection, projection);
    const double cell_m = scenario.number_or("bay.cell_m", source.raster ? own_cell_m(source, to_grid) : 100);
    const bool keeps_edges = source.raster && !to_grid.changes();
    gis::Box box = region_in(source, projection);
    if (!keeps_edges || scenario.has("bay.extent")) {
        // Edges fall on the raster's own, or else on round numbers.
        const Point anchor = keeps_edges ? source.raster->at(0, 0) : Point{};
        box.west = anchor.x + cell_m * std::floor((box.west - anchor.x) / cell_m + 1e-4);
        box.north = anchor.y + cell_m * std::ceil((box.north - anchor.y) / cell_m - 1e-4);
    }
    return gis::frame_over(box, cell_m, projection);
}

}  // namespace

BaySource::BaySource(const Scenario& scenario, Remarks& remarks)
    : file(map_file(scenario, key_in(scenario))) {
    const bool is_depth = key_in(scenario) == "bay.depth";
    if (file.kind() == MapFile::Kind::table && !is_depth)
        file.refuse(
            "a bay's map must be a GeoTIFF, ESRI ASCII or NetCDF raster, or a GeoJSON, shapefile, "
            "GeoPackage, KML or GPX, and this is none of them. A table of depths goes in bay.depth");

    gis::Box whole;
    if (file.kind() == MapFile::Kind::raster || is_depth) {
        raster = file.open_placed_raster(remarks);
        whole = raster->box();
        projection = raster->projection;
    } else {
        gis::ShapeFile content = file.where.empty() ? file.read_shapes() : Features(file).content();
        shapes = std::move(content.shapes);
        whole = gis::box_of(shapes);
        projection = file.projection_for(content.projection, whole, true, remarks);
    }
    if (projection.empty())
        remarks.notes.push_back(
            fmt::format("{} states no projection; its coordinates were taken as metres.", file.name()));

    region = scenario.has("bay.extent") ? given_box(scenario, "bay.extent", 4) : PlacedBox{whole, projection};
    frame = frame_for(scenario, *this);
    if (scenario.has("bay.extent") && scenario.text("bay.map_shows") != "land" &&
        !gis::frame_in(frame, projection, whole).meets(whole))
        scenario.refuse("bay.extent", "this lies outside the map, which covers " + to_words(whole));
}

std::string BaySource::key_in(const Scenario& scenario) {
    return scenario.has("bay.map") ? "bay.map" : scenario.has("bay.depth") ? "bay.depth" : "";
}

PlacedBox BaySource::given_box(const Scenario& scenario, const std::string& key, std::size_t count) const {
    const std::vector<double>& numbers = scenario.numbers(key);
    if (numbers.size() != count)
        scenario.refuse(key, count == 2 ? "give two numbers: east, then north"
                                        : "give four numbers: west, south, east and north");
    gis::Box box{numbers[0], numbers[1], numbers[count - 2], numbers[count - 1]};
    // From 179.8 to -179.8 is across the meridian, but from -2 to -3 is a slip.
    if (!projection.empty() && box.fits_degrees() && box.west > box.east + 180) box.east += 360;
    if (count == 4 && (box.width() <= 0 || box.height() <= 0))
        scenario.refuse(key, "west must be less than east, and south less than north");
    return {box, box.fits_degrees() && !projection.empty() ? gis::wgs84() : projection};
}

std::string BaySource::note(const std::string& how) const {
    return fmt::format("{}: {}. The grid has {} × {} cells of {} m{}.", file.name(), how, frame.columns,
                       frame.rows, readable(frame.cell_m),
                       frame.projection.empty() ? "" : " in " + gis::projection_name(frame.projection));
}

}  // namespace baysim
