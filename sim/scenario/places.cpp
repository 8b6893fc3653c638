#include "baysim/sim/scenario/places.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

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
            entry.refuse("lon", frame.projection.empty() ? "the map has no projection, so give x and y"
                                                         : "the map's projection cannot show this place");
        points.push_back(*point);
    }
    return points;
}

std::vector<Cell> zone_cells(const Section& entry, const Grid& grid) {
    Raster inside;
    if (entry.has("file")) {
        if (entry.has("lon") || entry.has("x"))
            entry.refuse("file", "give either a file or points, not both");
        inside = gis::burn_shapes(entry.file("file"), entry.has("feature") ? entry.text("feature") : "",
                                  grid.frame());
    } else {
        const std::vector<Point> points = read_points(entry, grid.frame());
        if (entry.has("radius_m")) return grid.along(points, entry.number("radius_m"));
        if (points.size() < 3)
            entry.refuse("radius_m", "a polygon needs three corners; fewer points need a radius");
        inside = gis::burn_polygon(points, grid.frame());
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
    const double moved_m = std::hypot(grid.centre(cell).x - point.x, grid.centre(cell).y - point.y);
    if (moved_m > snap_m + grid.cell_m()) {
        const std::optional<Point> swapped =
            entry.has("lon") ? gis::from_degrees(grid.frame(), {entry.number("lat"), entry.number("lon")})
                             : Point{point.y, point.x};
        entry.refuse(
            entry.has("lon") ? "lon" : "x",
            fmt::format("\"{}\" is {:.1f} km from the bay, and bay.snap_m allows {:g} km.{}",
                        entry.text("name"), moved_m / 1000, snap_m / 1000,
                        swapped && grid.cell_at(*swapped) ? " Its two coordinates seem to be swapped." : ""));
    }
    if (notes != nullptr)
        notes->push_back(fmt::format("\"{}\" was moved {:.0f} m to the nearest water of the bay.",
                                     entry.text("name"), moved_m));
    return cell;
}

std::vector<Zone> read_zones(const Scenario& scenario, const Grid& grid) {
    std::vector<Zone> zones;
    for (const Section& entry : scenario.entries("zones")) {
        Zone zone{entry.text("name"),          entry.text("use"),
                  zone_cells(entry, grid),     entry.number("priority"),
                  entry.integer("start_year"), entry.has("end_year") ? entry.integer("end_year") : INT_MAX,
                  entry.integer("years_on"),   entry.integer("period")};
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
    return std::int64_t{event.integer("year") - 1} * ticks_per_year + of_year;
}

}  // namespace baysim
