#include "baysim/sim/scenario/bay_map.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/input/map_reading.hpp"
#include "baysim/sim/output/words.hpp"
#include "baysim/sim/scenario/limits.hpp"
#include "baysim/world/gis/projection.hpp"
#include "baysim/world/gis/rasters.hpp"
#include "baysim/world/gis/shapes.hpp"

namespace baysim {
namespace {

/// The map that gives the grid its place: bay.map, or else bay.depth.
class BayMap {
public:
    BayMap(const Scenario& scenario, Remarks& remarks)
        : scenario_(scenario),
          remarks_(remarks),
          file_(map_file(scenario, scenario.has("bay.map") ? "bay.map" : "bay.depth")) {
        if (file_.kind() == MapFile::Kind::table)
            file_.refuse(
                "a bay's map must be a GeoTIFF, ESRI ASCII or NetCDF raster, or a GeoJSON, shapefile or "
                "GeoPackage, and this is none of them");
        if (file_.kind() == MapFile::Kind::raster) {
            raster_ = file_.open_raster();
            own_box_ = raster_->box();
            projection_ = raster_->projection =
                file_.projection_for(raster_->projection, own_box_, raster_->cell_width() < 1, remarks);
        } else {
            gis::ShapeFile content = file_.read_shapes();
            shapes_ = std::move(content.shapes);
            own_box_ = gis::box_of(shapes_);
            projection_ = file_.projection_for(content.projection, own_box_, true, remarks);
        }
        choose_frame();
    }

    const Frame& frame() const { return frame_; }

    std::vector<Terrain> terrain() {
        std::vector<Terrain> terrain = !scenario_.has("bay.map") ? std::vector(frame_.size(), Terrain::bay)
                                       : raster_                 ? terrain_of_raster()
                                                                 : terrain_of_shapes();
        if (scenario_.has("bay.depth")) apply_depth(terrain);
        if (scenario_.has("bay.sea_point")) keep_water_around_point(terrain);
        carry_sea_to_the_edge(terrain);
        return terrain;
    }

private:
    bool shows_land() const { return scenario_.text("bay.map_shows") == "land"; }

    /// Four numbers or two, in degrees if they could be and the map has a projection.
    std::pair<gis::Box, std::string> given_box(const std::string& key, std::size_t count) const {
        const std::vector<double>& numbers = scenario_.numbers(key);
        if (numbers.size() != count)
            scenario_.refuse(key, count == 2 ? "give two numbers: east, then north"
                                             : "give four numbers: west, south, east and north");
        const gis::Box box{numbers[0], numbers[1], numbers[count - 2], numbers[count - 1]};
        if (count == 4 && (box.width() <= 0 || box.height() <= 0))
            scenario_.refuse(key, "west must be less than east, and south less than north");
        return {box, box.fits_degrees() && !projection_.empty() ? gis::wgs84() : projection_};
    }

    void choose_frame() {
        std::tie(region_, region_projection_) =
            scenario_.has("bay.extent") ? given_box("bay.extent", 4) : std::pair{own_box_, projection_};
        std::string metric = projection_;
        if (scenario_.has("bay.projection")) {
            metric = gis::projection_of_code(scenario_.text("bay.projection")).value_or("");
            if (metric.empty())
                scenario_.refuse("bay.projection", "this must be a known EPSG code, such as EPSG:2154");
            if (projection_.empty())
                scenario_.refuse("bay.projection",
                                 "the map states no projection to convert from; give its own with " +
                                     file_.option("projection"));
        } else if (projection_.empty()) {
            remarks_.notes.push_back(
                fmt::format("{} states no projection; its coordinates were taken as metres.", file_.name()));
        }
        const auto region_in = [&](const std::string& wkt) {
            const gis::Box box = gis::Projector(region_projection_, wkt).carry(region_);
            if (box.empty()) file_.refuse("its coordinates are not possible in its projection");
            return box;
        };
        if (!metric.empty() && !gis::is_true_to_scale(metric, region_in(metric))) {
            if (scenario_.has("bay.projection"))
                scenario_.refuse("bay.projection",
                                 "its unit is not a true metre at the bay; leave the key out, and "
                                 "a projection will be chosen");
            metric = gis::metric_projection_for(region_in(gis::wgs84()));
        }
        gis::Box box = region_in(metric);
        const gis::Projector projector(projection_, metric);
        const double cell_m = scenario_.number_or("bay.cell_m", raster_ ? own_cell_m(projector) : 100);
        if (!raster_ || projector.changes() || scenario_.has("bay.extent")) {
            // Edges fall on the raster's own, or else on round numbers.
            const Point anchor = raster_ && !projector.changes() ? raster_->at(0, 0) : Point{};
            box.west = anchor.x + cell_m * std::floor((box.west - anchor.x) / cell_m + 1e-4);
            box.north = anchor.y + cell_m * std::ceil((box.north - anchor.y) / cell_m - 1e-4);
        }
        frame_ = gis::frame_over(box, cell_m, metric);
        if (scenario_.has("bay.extent") && !shows_land() &&
            !gis::frame_in(frame_, projection_, own_box_).meets(own_box_))
            scenario_.refuse("bay.extent", "this lies outside the map, which covers " + to_words(own_box_));
    }

    /// The shorter side of a cell at the middle of the region; to two figures if it had to be converted.
    double own_cell_m(const gis::Projector& projector) const {
        if (!projector.changes()) {
            const double width = raster_->cell_width();
            return std::max(1e-3, raster_->cell_height() < 0.9999 * width ? raster_->cell_height() : width);
        }
        const Point middle = gis::Projector(region_projection_, projection_).carry(region_.centre());
        std::vector<Point> points{middle,
                                  {middle.x + raster_->cell_width(), middle.y},
                                  {middle.x, middle.y + raster_->cell_height()}};
        projector.carry(points);
        const auto side = [&](std::size_t i) {
            return std::hypot(points[i].x - points[0].x, points[i].y - points[0].y);
        };
        const double metres = std::fmin(std::fmax(std::fmin(side(1), side(2)), 1.0), 1e5);
        const double digit = std::pow(10, std::floor(std::log10(metres)) - 1);
        return digit * std::round(metres / digit);
    }

    void note(const std::string& how) {
        remarks_.notes.push_back(
            fmt::format("{}: {}. The grid has {} × {} cells of {} m{}.", file_.name(), how, frame_.columns,
                        frame_.rows, readable(frame_.cell_m),
                        frame_.projection.empty() ? "" : " in " + gis::projection_name(frame_.projection)));
    }

    std::vector<Terrain> terrain_of_raster() {
        std::vector<Terrain> terrain(frame_.size(), shows_land() ? Terrain::bay : Terrain::land);
        const auto open_sea = static_cast<float>(scenario_.number_or("bay.open_sea_value", NAN));
        const auto nodata = static_cast<float>(file_.nodata.value_or(NAN));
        const auto columns = static_cast<std::size_t>(frame_.columns);
        const bool inverted = shows_land();
        double negative = 0;
        const int band = file_.band_in(*raster_, remarks_);
        gis::visit_overlaps(*raster_, band, frame_, [&](std::size_t index, auto overlaps, double area) {
            double marked = 0;
            double open = 0;
            for (const gis::Overlap& overlap : overlaps) {
                if (overlap.value == nodata) continue;
                open += overlap.value == open_sea ? overlap.area : 0;
                marked += overlap.value > 0 && overlap.value != open_sea ? overlap.area : 0;
                negative += overlap.value < 0 && overlap.value != open_sea ? overlap.area / area : 0;
            }
            const double bay = inverted ? area - marked - open : marked;
            // Even splits go each way in turn, so that coarser cells keep the bay's area.
            const double tie = (index % columns + index / columns) % 2 == 0 ? 1e-9 * area : -1e-9 * area;
            terrain[index] = bay + open + tie < area / 2 ? Terrain::land
                             : bay + tie > open          ? Terrain::bay
                                                         : Terrain::open_sea;
        });
        if (inverted) keep_within_region(terrain);
        if (negative > 0.05 * static_cast<double>(frame_.size()) && !inverted)
            remarks_.warnings.push_back(
                fmt::format("{} has negative values, which count as land. If they are "
                            "depths, give the file as bay.depth and not as bay.map.",
                            file_.name()));
        const std::string change = regridding(*raster_, frame_, remarks_);
        note(fmt::format(
            "its positive cells are {}{}", inverted ? "land" : "the bay",
            change.empty() ? "" : "; from " + change + ", each cell took what covers most of it"));
        return terrain;
    }

    std::vector<Terrain> terrain_of_shapes() {
        const auto has = [&](gis::Shape::Kind kind) {
            return std::any_of(shapes_.begin(), shapes_.end(),
                               [&](const auto& shape) { return shape.kind == kind; });
        };
        if (has(gis::Shape::Kind::point))
            file_.refuse("a bay's map needs polygons or a coastline, and this has points");
        lines_ = has(gis::Shape::Kind::line);
        if (lines_ && !scenario_.has("bay.sea_point"))
            scenario_.refuse("bay.map",
                             "this is a coastline of lines; say which side is the sea with bay.sea_point = "
                             "[longitude, latitude]");
        const bool inverted = lines_ || shows_land();
        const Raster inside = gis::burn(gis::on_frame(shapes_, projection_, frame_), frame_);
        std::vector<Terrain> terrain(frame_.size());
        std::transform(inside.values.begin(), inside.values.end(), terrain.begin(),
                       [&](float mark) { return (mark > 0) != inverted ? Terrain::bay : Terrain::land; });
        if (inverted) keep_within_region(terrain);
        note(fmt::format("its {}{}",
                         lines_     ? "lines are the coast"
                         : inverted ? "polygons are land"
                                    : "polygons are the bay (if they are land, set bay.map_shows = \"land\")",
                         gis::Projector(projection_, frame_.projection).changes()
                             ? ", from " + gis::projection_name(projection_)
                             : ""));
        return terrain;
    }

    /// The frame's corners reach past a map of land, and would pass for sea.
    void keep_within_region(std::vector<Terrain>& terrain) {
        const gis::Ring outline{{region_.west, region_.south},
                                {region_.east, region_.south},
                                {region_.east, region_.north},
                                {region_.west, region_.north}};
        const Raster inside = gis::burn(
            gis::on_frame({{gis::Shape::Kind::polygon, {outline}}}, region_projection_, frame_), frame_);
        beyond_.resize(terrain.size());
        for (std::size_t i = 0; i < terrain.size(); ++i) {
            beyond_[i] = std::isnan(inside.values[i]);
            if (beyond_[i]) terrain[i] = Terrain::land;
        }
    }

    /// Beyond the region, what lies off its water is open sea and no false shore.
    void carry_sea_to_the_edge(std::vector<Terrain>& terrain) {
        const auto columns = static_cast<std::size_t>(frame_.columns);
        std::vector<std::size_t> settled;
        const auto spread_from = [&](std::size_t from) {
            for (const std::size_t to : {from - 1, from + 1, from - columns, from + columns}) {
                if (to >= beyond_.size() || !beyond_[to] ||
                    (to / columns != from / columns && to % columns != from % columns))
                    continue;
                beyond_[to] = false;
                terrain[to] = terrain[from] == Terrain::land ? Terrain::land : Terrain::open_sea;
                settled.push_back(to);
            }
        };
        const std::vector<bool> outside = beyond_;
        for (std::size_t i = 0; i < outside.size(); ++i) {
            if (!outside[i]) spread_from(i);
        }
        for (std::size_t next = 0; next < settled.size();) spread_from(settled[next++]);
    }

    std::vector<float> read_depths(const MapFile& file) {
        if (file.kind() != MapFile::Kind::raster)
            file.refuse("depths must be a GeoTIFF, ESRI ASCII or NetCDF raster");
        const std::unique_ptr<gis::RasterSource> source = file.open_raster();
        source->projection = scenario_.has("bay.map")
                                 ? file.projection_over(frame_, source->projection, source->box(), remarks_)
                                 : projection_;
        std::vector<float> depths(frame_.size(), NAN);
        const auto nodata = static_cast<float>(file.nodata.value_or(NAN));
        gis::visit_overlaps(
            *source, file.band_in(*source, remarks_), frame_, [&](std::size_t index, auto overlaps, double) {
                double sum = 0;
                double known = 0;
                for (const gis::Overlap& overlap : overlaps) {
                    sum += overlap.value == nodata ? 0 : overlap.value * overlap.area;
                    known += overlap.value == nodata ? 0 : overlap.area;
                    if (overlap.value != nodata &&
                        (std::abs(overlap.value) > 11'500 || overlap.value == -9999))
                        file.refuse(
                            fmt::format("{:g} is no depth in metres. If it means no data, say so with {}.",
                                        overlap.value, file.option("nodata")));
                }
                if (known > 0) depths[index] = static_cast<float>(sum / known);
            });
        const std::string change = regridding(*source, frame_, remarks_);
        if (!scenario_.has("bay.map")) {
            note("what is under water is the bay" + (change.empty() ? "" : "; averaged from " + change));
        } else if (!change.empty()) {
            remarks_.notes.push_back(
                fmt::format("{}: {}, averaged onto the bay's grid.", file.name(), change));
        }
        return depths;
    }

    void apply_depth(std::vector<Terrain>& terrain) {
        const MapFile file = map_file(scenario_, "bay.depth");
        const std::vector<float> depths = read_depths(file);
        const bool has_map = scenario_.has("bay.map");
        double above = 0;
        double below = 0;
        for (std::size_t i = 0; i < depths.size(); ++i) {
            above += terrain[i] == Terrain::bay && depths[i] > 0 ? 1 : 0;
            below += terrain[i] == Terrain::bay && depths[i] < 0 ? 1 : 0;
        }
        if (!scenario_.has("bay.depth_is") && !has_map && above > 0 && below > 0)
            scenario_.refuse("bay.depth",
                             "this map has both signs; say which is the sea with bay.depth_is = "
                             "\"elevation\" (negative) or \"depth\" (positive)");
        const bool elevation =
            scenario_.has("bay.depth_is") ? scenario_.text("bay.depth_is") == "elevation" : below > above;
        const double shallowest = scenario_.number_or("bay.min_depth_m", -HUGE_VAL);
        const double deepest = scenario_.number_or("bay.max_depth_m", HUGE_VAL);
        std::size_t unsuited = 0;
        std::size_t unknown = 0;
        for (std::size_t i = 0; i < depths.size(); ++i) {
            const double depth = elevation ? -depths[i] : depths[i];
            if (!has_map && !(depth > 0)) terrain[i] = Terrain::land;
            if (terrain[i] != Terrain::bay) continue;
            unknown += std::isnan(depth) ? 1 : 0;
            if (!(depth < shallowest || depth > deepest)) continue;
            terrain[i] = Terrain::open_sea;
            ++unsuited;
        }
        remarks_.notes.push_back(
            fmt::format("{}: the sea's values are {}. {} cells are outside bay.min_depth_m and "
                        "bay.max_depth_m, so are open sea and not habitat.",
                        file.name(), elevation ? "negative" : "positive", unsuited));
        if (unknown > 0)
            remarks_.warnings.push_back(fmt::format(
                "{} has no depth for {} cells of the bay; they stay in it.", file.name(), unknown));
    }

    void keep_water_around_point(std::vector<Terrain>& terrain) const {
        const auto [box, projection] = given_box("bay.sea_point", 2);
        const Grid grid(frame_, terrain);
        const std::optional<Cell> start =
            grid.cell_at(gis::Projector(projection, frame_.projection).carry(box.centre()));
        if (!start || !grid.is_water(*start))
            scenario_.refuse("bay.sea_point",
                             start ? "this is on land or on the coast; choose open water"
                                   : "this is off the map; longitude comes first, then latitude");
        std::vector<Terrain> kept(terrain.size(), Terrain::land);
        std::size_t reached = 0;
        for (std::vector<Cell> rim{*start}; !rim.empty();) {
            const Cell cell = rim.back();
            rim.pop_back();
            if (!grid.is_water(cell)) continue;
            Terrain& kind = kept[static_cast<std::size_t>(std::int64_t{grid.row(cell)} * frame_.columns +
                                                          grid.column(cell))];
            if (kind != Terrain::land) continue;
            kind = grid.terrain(cell);
            ++reached;
            for (unsigned heading = 0; heading < Grid::headings; heading += 2)
                rim.push_back(grid.next(cell, heading));
        }
        if (lines_ && static_cast<double>(reached) > 0.98 * static_cast<double>(grid.bay().size()))
            remarks_.warnings.emplace_back(
                "The sea fills nearly all the map, so it may have leaked round the coastline. Close any gap, "
                "or "
                "set bay.extent so that the coast crosses its edges.");
        terrain = std::move(kept);
    }

    const Scenario& scenario_;
    Remarks& remarks_;
    MapFile file_;
    std::unique_ptr<gis::RasterSource> raster_;  // or else shapes
    std::vector<gis::Shape> shapes_;
    bool lines_ = false;
    std::string projection_;
    gis::Box own_box_;
    gis::Box region_;  // what the frame covers
    std::string region_projection_;
    std::vector<bool> beyond_;  // for a map of land: the frame's cells outside the region
    Frame frame_;
};

bool has_bay_map(const Scenario& scenario) { return scenario.has("bay.map") || scenario.has("bay.depth"); }

}  // namespace

MapFile map_file(const Scenario& scenario, const std::string& key) {
    const auto given = [&](const char* ending) {
        return scenario.key(key + ending) != nullptr && scenario.has(key + ending);
    };
    const auto text = [&](const char* ending) { return given(ending) ? scenario.text(key + ending) : ""; };
    MapFile file{.path = scenario.file(key),
                 .option_prefix = key + "_",
                 .layer = text("_layer"),
                 .column = text("_column"),
                 .projection = text("_projection"),
                 .unit = text("_unit"),
                 .decimal_option = "bay.decimal_mark"};
    if (given("_band")) file.band = scenario.integer(key + "_band");
    if (given("_nodata")) file.nodata = scenario.number(key + "_nodata");
    if (given("_year")) file.year = scenario.integer(key + "_year");
    if (scenario.has("bay.decimal_mark"))
        file.decimal = scenario.text("bay.decimal_mark") == "point" ? '.' : ',';
    return file;
}

Frame read_frame(const Scenario& scenario) {
    if (Remarks unwanted; has_bay_map(scenario)) return BayMap(scenario, unwanted).frame();
    const double cell_m = scenario.number_or("bay.cell_m", 100);
    const auto count = [&](const char* key) {
        return static_cast<int>(std::max(1.0, std::round(scenario.number(key) / cell_m)));
    };
    return {count("bay.width_m"), count("bay.height_m"), cell_m, {0, count("bay.height_m") * cell_m}, ""};
}

Grid read_grid(const Scenario& scenario, Remarks& remarks) {
    for (const char* key : {"bay.min_depth_m", "bay.max_depth_m"}) {
        if (scenario.has(key) && !scenario.has("bay.depth"))
            scenario.refuse(key, "this needs a map in bay.depth");
    }
    if (!has_bay_map(scenario)) {
        for (const char* key : {"bay.extent", "bay.sea_point", "bay.projection"}) {
            if (scenario.has(key)) scenario.refuse(key, "this needs a map in bay.map");
        }
        const Frame frame = read_frame(scenario);
        refuse_oversized(scenario, frame);
        return {frame, std::vector(frame.size(), Terrain::bay)};
    }
    BayMap map(scenario, remarks);
    refuse_oversized(scenario, map.frame());
    Grid grid(map.frame(), map.terrain());
    if (grid.bay().empty())
        scenario.refuse(
            scenario.has("bay.map") ? "bay.map" : "bay.depth",
            "no cell is left for the bay. It is a map's positive cells or polygons, within any limits "
            "of depth; a map of depths goes in bay.depth, and a map of land needs bay.map_shows");
    return grid;
}

}  // namespace baysim
