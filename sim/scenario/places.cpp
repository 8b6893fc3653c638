#include "baysim/sim/scenario/places.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/input/features.hpp"
#include "baysim/sim/scenario/layers.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/gis/projection.hpp"
#include "baysim/world/gis/rasters.hpp"
#include "baysim/world/gis/shapes.hpp"

namespace baysim {
namespace {

std::vector<double> coordinates(const Section& entry, const std::string& name) {
    const Setting* setting = entry.find(name);
    return setting != nullptr && std::holds_alternative<double>(setting->value)
               ? std::vector{entry.number(name)}
               : entry.numbers(name);
}

std::vector<Point> read_points(const Section& entry, const Frame& frame) {
    const bool degrees = entry.has("lon") || entry.has("lat");
    if (degrees == (entry.has("x") || entry.has("y")))
        entry.refuse("lon", "give either lon and lat, or x and y");
    const std::vector<double> across = coordinates(entry, degrees ? "lon" : "x");
    const std::vector<double> up = coordinates(entry, degrees ? "lat" : "y");
    if (across.size() != up.size() || up.empty()) {
        entry.refuse(degrees ? "lat" : "y", fmt::format("there are {} of these for {} of {}", up.size(),
                                                        across.size(), degrees ? "lon" : "x"));
    }
    std::vector<Point> points;
    for (std::size_t i = 0; i < up.size(); ++i) {
        const std::optional<Point> point =
            degrees ? gis::from_degrees(frame, {across[i], up[i]}) : Point{across[i], up[i]};
        if (!point)
            entry.refuse("lon",
                         frame.projection.empty()
                             ? "the map has no projection, so give x and y"
                             : "the map's projection cannot show this place; are lon and lat swapped?");
        points.push_back(*point);
    }
    return points;
}

/// Cells that are mostly positive, or mostly of the value `feature`.
Raster zone_of_raster(const MapFile& file, const std::string& feature, const Frame& frame, Remarks& remarks) {
    const auto source = file.open_raster_over(frame, remarks);
    if (!feature.empty() && !parse_number(feature))
        file.refuse(
            fmt::format("this is a raster, so the zone's feature must be a number, and not \"{}\"", feature));
    const auto wanted = static_cast<float>(parse_number(feature).value_or(NAN));
    Raster inside{frame, std::vector<float>(frame.size())};
    gis::visit_overlaps(
        *source, file.band_in(*source, remarks), frame, [&](std::size_t index, auto overlaps, double area) {
            double marked = 0;
            for (const gis::Overlap& part : overlaps)
                marked += (feature.empty() ? part.value > 0 : part.value == wanted) ? part.area : 0;
            inside.values[index] = marked >= area / 2 ? 1 : 0;
        });
    return inside;
}

std::vector<gis::Shape> zone_shapes(const MapFile& file, const std::string& feature, const Frame& frame,
                                    Remarks& remarks) {
    Features features(file);
    const gis::ShapeFile& content = features.content();
    std::vector<gis::Shape> shapes;
    std::optional<std::size_t> named_by;
    for (std::size_t field = 0; field < content.fields.size() && !feature.empty(); ++field) {
        std::vector<gis::Shape> own;
        std::copy_if(
            content.shapes.begin(), content.shapes.end(), std::back_inserter(own),
            [&](const gis::Shape& shape) { return content.records[shape.record][field] == feature; });
        if (own.empty()) continue;
        const auto is_same = [](const gis::Shape& a, const gis::Shape& b) { return a.record == b.record; };
        if (named_by && !std::equal(own.begin(), own.end(), shapes.begin(), shapes.end(), is_same))
            file.refuse(
                fmt::format("\"{0}\" picks some shapes by \"{1}\" and others by \"{2}\"; in place of "
                            "feature, give file_where = \"{1}={0}\"",
                            feature, content.fields[*named_by], content.fields[field]));
        features.columns().use(field, "the zone's feature");
        named_by = field;
        shapes = std::move(own);
    }
    if (feature.empty()) shapes = content.shapes;
    if (shapes.empty()) file.refuse(fmt::format("no shape has the attribute \"{}\"", feature));
    remarks.add(features.remarks());
    const std::string projection =
        file.projection_over(frame, features.content().projection, gis::box_of(shapes), remarks);
    return gis::on_frame(std::move(shapes), projection, frame);
}

/// The bay's cells whose centres lie in a polygon. Only the part of the map under it is drawn, since a
/// scenario may have thousands.
std::vector<Cell> cells_in_polygon(const std::vector<Point>& corners, const Grid& grid) {
    const Frame& frame = grid.frame();
    const std::vector<gis::Shape> shapes =
        gis::on_frame({{gis::Shape::Kind::polygon, {corners}}}, frame.projection, frame);
    if (shapes.empty()) return {};
    const gis::Box box = gis::box_of(shapes);
    const auto place = [&](double metres, int count) {
        return static_cast<int>(std::clamp(metres / frame.cell_m, 0.0, count - 1.0));
    };
    const int west = place(box.west - frame.north_west.x, frame.columns);
    const int north = place(frame.north_west.y - box.north, frame.rows);
    const Frame window{
        .columns = place(box.east - frame.north_west.x, frame.columns) - west + 1,
        .rows = place(frame.north_west.y - box.south, frame.rows) - north + 1,
        .cell_m = frame.cell_m,
        .north_west = {frame.north_west.x + west * frame.cell_m, frame.north_west.y - north * frame.cell_m},
        .projection = ""};
    const Raster inside = gis::burn(shapes, window);
    std::vector<Cell> cells;
    auto mark = inside.values.begin();
    for (int row = north; row < north + window.rows; ++row) {
        for (Cell cell = grid.cell(west, row); cell < grid.cell(west + window.columns, row); ++cell) {
            if (*mark++ > 0 && grid.in_bay(cell)) cells.push_back(cell);
        }
    }
    return cells;
}

std::vector<Cell> zone_cells(const Scenario& scenario, const Section& entry, const Grid& grid,
                             Remarks& remarks) {
    Raster inside;
    if (entry.has("file")) {
        if (entry.has("lon") || entry.has("x"))
            entry.refuse("file", "give either a file or points, not both");
        const MapFile file = map_file(scenario, entry.prefix() + "file");
        const std::string feature = entry.has("feature") ? entry.text("feature") : "";
        if (file.kind() == MapFile::Kind::raster) {
            inside = zone_of_raster(file, feature, grid.frame(), remarks);
        } else {
            const std::vector<gis::Shape> shapes = zone_shapes(file, feature, grid.frame(), remarks);
            inside = gis::burn(shapes, grid.frame());
            for (const gis::Shape& shape : shapes) {
                if (shape.kind == gis::Shape::Kind::polygon) continue;
                if (!entry.has("radius_m"))
                    entry.refuse("radius_m", "the file has points or lines, which need a radius");
                if (std::any_of(shape.rings[0].begin(), shape.rings[0].end(),
                                [](Point at) { return std::isnan(at.x); }))
                    file.refuse("the bay's projection cannot show one of its points");
                for (const Cell cell : grid.along(shape.rings[0], entry.number("radius_m")))
                    inside.values[static_cast<std::size_t>(
                        std::int64_t{grid.row(cell)} * grid.frame().columns + grid.column(cell))] = 1;
            }
        }
    } else {
        const std::vector<Point> points = read_points(entry, grid.frame());
        if (entry.has("radius_m")) return grid.along(points, entry.number("radius_m"));
        if (points.size() < 3)
            entry.refuse("radius_m", "a polygon needs three corners; fewer points need a radius");
        return cells_in_polygon(points, grid);
    }
    const Field marks = grid.to_field(inside);
    std::vector<Cell> cells;
    std::copy_if(grid.bay().begin(), grid.bay().end(), std::back_inserter(cells),
                 [&](Cell cell) { return marks[cell] > 0; });
    return cells;
}

}  // namespace

Cell read_place(const Section& entry, const Bay& bay, double snap_m, std::vector<std::string>* notes) {
    const Grid& grid = bay.grid;
    const Point point = read_points(entry, grid.frame()).front();
    const Cell cell = bay.grounds.nearest_water(point);
    if (grid.cell_at(point) == cell) return cell;
    const auto from_water = [&](Point place) {
        const Point water = grid.centre(bay.grounds.nearest_water(place));
        return std::hypot(water.x - place.x, water.y - place.y);
    };
    const double moved_m = from_water(point);
    if (moved_m > snap_m + grid.cell_m()) {
        const std::optional<Point> swapped =
            entry.has("lon") ? gis::from_degrees(grid.frame(), {entry.number("lat"), entry.number("lon")})
                             : Point{point.y, point.x};
        entry.refuse(entry.has("lon") ? "lon" : "x",
                     fmt::format("\"{}\" is {:.1f} km from the bay, and bay.snap_m allows {:g} km.{}",
                                 entry.text("name"), moved_m / 1000, snap_m / 1000,
                                 swapped && from_water(*swapped) <= snap_m + grid.cell_m()
                                     ? " Its two coordinates seem to be swapped."
                                     : ""));
    }
    if (notes != nullptr)
        notes->push_back(fmt::format("\"{}\" was moved {:.0f} m to the nearest water of the bay.",
                                     entry.text("name"), moved_m));
    return cell;
}

std::vector<Zone> read_zones(const Scenario& scenario, const Grid& grid, Remarks* remarks) {
    Remarks unwanted;
    std::vector<Zone> zones;
    for (const Section& entry : scenario.entries("zones")) {
        Zone zone{entry.text("name"),
                  entry.text("use"),
                  zone_cells(scenario, entry, grid, remarks != nullptr ? *remarks : unwanted),
                  entry.number("priority"),
                  entry.year("start_year"),
                  entry.has("end_year") ? entry.year("end_year") : INT_MAX,
                  entry.integer("years_on"),
                  entry.integer("period")};
        if (zone.cells.empty())
            entry.refuse(
                "name",
                fmt::format("the zone \"{}\" lies outside the bay, or holds no cell's centre", zone.name));
        if (zone.last_year < zone.first_year) entry.refuse("end_year", "the zone ends before it starts");
        if (zone.years_on > zone.period)
            entry.refuse("years_on", fmt::format("this is longer than the period, which is {}", zone.period));
        zones.push_back(std::move(zone));
    }
    return zones;
}

std::vector<Cell> read_brush_stroke(const Section& event, const Grid& grid) {
    std::vector<Cell> cells = grid.along(read_points(event, grid.frame()), event.number("radius_m"));
    if (cells.empty()) event.refuse("paint", "this path lies outside the bay");
    return cells;
}

std::int64_t event_tick(const Section& event, int ticks_per_year) {
    if (event.has("tick") && event.has("day")) event.refuse("day", "give either a tick or a day, not both");
    const int of_year = event.has("day")    ? (event.integer("day") - 1) * ticks_per_year / 365
                        : event.has("tick") ? event.integer("tick") - 1
                                            : 0;
    if (of_year >= ticks_per_year)
        event.refuse("tick", fmt::format("a year has only {} ticks", ticks_per_year));
    return std::int64_t{event.year("year") - 1} * ticks_per_year + of_year;
}

}  // namespace baysim
