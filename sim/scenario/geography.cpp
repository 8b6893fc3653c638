#include "baysim/sim/scenario/geography.hpp"

#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/scenario/places.hpp"
#include "baysim/world/gis/rasters.hpp"

namespace baysim {
namespace {

constexpr double most_cells = 100e6;

int band_of(const Scenario& scenario, const std::string& key) {
    return scenario.has(key + "_band") ? scenario.integer(key + "_band") : 1;
}

Frame read_frame(const Scenario& scenario) {
    if (scenario.has("bay.map"))
        return gis::frame_over(scenario.file("bay.map"), scenario.number_or("bay.cell_m", 0));
    const double cell_m = scenario.number_or("bay.cell_m", 100);
    const auto count = [&](const char* key) {
        return static_cast<int>(std::max(1.0, std::round(scenario.number(key) / cell_m)));
    };
    return {count("bay.width_m"), count("bay.height_m"), cell_m, {0, count("bay.height_m") * cell_m}, ""};
}

Grid read_grid(const Scenario& scenario) {
    const Frame frame = read_frame(scenario);
    if (static_cast<double>(frame.size()) > most_cells) {
        scenario.refuse(
            "bay.cell_m",
            fmt::format("the grid would have {} × {} cells, and the limit is {:.0f}; use larger cells",
                        frame.columns, frame.rows, most_cells));
    }
    std::vector<Terrain> terrain(frame.size(), Terrain::bay);
    if (scenario.has("bay.map")) {
        const Raster map = gis::read_raster(scenario.file("bay.map"), band_of(scenario, "bay.map"), frame,
                                            gis::Resampling::commonest);
        const auto open_sea = static_cast<float>(scenario.number_or("bay.open_sea_value", NAN));
        std::transform(map.values.begin(), map.values.end(), terrain.begin(), [&](float value) {
            return value == open_sea ? Terrain::open_sea : value > 0 ? Terrain::bay : Terrain::land;
        });
    }
    Grid grid(frame, terrain);
    if (grid.bay().empty()) scenario.refuse("bay.map", "no cell of this map is positive, so there is no bay");
    return grid;
}

void add_ports(const Scenario& scenario, Bay& bay) {
    for (const Section& entry : scenario.entries("ports")) {
        bay.ports.emplace_back(entry.text("name"),
                               read_place(entry, bay, scenario.number("bay.snap_m"), &bay.notes),
                               bay.grounds);
    }
    if (bay.ports.empty()) {
        const Frame& frame = bay.grid.frame();
        bay.ports.emplace_back(
            "Port",
            bay.grounds.nearest_water(bay.grid.centre(bay.grid.cell(frame.columns / 2, frame.rows - 1))),
            bay.grounds);
    }
    double cut_off = 0;
    Cell example = 0;
    for (Ground ground = 0; ground < bay.grounds.count(); ++ground) {
        if (std::any_of(bay.ports.begin(), bay.ports.end(),
                        [&](const Port& port) { return port.reaches(ground); }))
            continue;
        cut_off += bay.grounds.size(ground);
        example = bay.grounds.centre(ground);
    }
    if (cut_off == 0) return;
    const Point where = bay.grid.centre(example);
    (cut_off > 0.01 * static_cast<double>(bay.grid.bay().size()) ? bay.warnings : bay.notes)
        .push_back(fmt::format("{:.0f} cells of the bay, such as at x {:.0f}, y {:.0f}, are cut off from "
                               "every port, so are never fished or dredged.",
                               cut_off, where.x, where.y));
}

void add_habitat(const Scenario& scenario, Bay& bay) {
    if (!scenario.has("bay.habitat")) return;
    bay.habitat = read_field(scenario, "bay.habitat", bay.grid, non_negative);
    double sum = 0;
    for (const Cell cell : bay.grid.bay()) sum += bay.habitat[cell];
    if (sum == 0) scenario.refuse("bay.habitat", "this map has no habitat anywhere in the bay");
    for (float& quality : bay.habitat)
        quality = static_cast<float>(quality * static_cast<double>(bay.grid.bay().size()) / sum);
}

}  // namespace

std::vector<std::string> geography_keys(std::vector<std::string> more) {
    more.insert(more.begin(), {"bay.", "ports."});
    return more;
}

std::shared_ptr<const Bay> shared_bay(const Scenario& scenario, Cache& cache) {
    return cache.get<Bay>("bay", scenario.fingerprint(geography_keys()), [&] {
        Grid grid = read_grid(scenario);
        const auto ground_cells =
            static_cast<int>(std::max(1.0, std::round(scenario.number("bay.ground_m") / grid.cell_m())));
        auto bay = std::make_shared<Bay>(std::move(grid), ground_cells);
        add_ports(scenario, *bay);
        add_habitat(scenario, *bay);
        return bay;
    });
}

std::shared_ptr<const std::vector<Zone>> shared_zones(const Scenario& scenario, Cache& cache) {
    return cache.get<std::vector<Zone>>("zones", scenario.fingerprint(geography_keys({"zones."})), [&] {
        return std::make_shared<std::vector<Zone>>(read_zones(scenario, shared_bay(scenario, cache)->grid));
    });
}

Field read_field(const Scenario& scenario, const std::string& key, const Grid& grid, Range range) {
    Field field = grid.to_field(
        gis::read_raster(scenario.file(key), band_of(scenario, key), grid.frame(), gis::Resampling::mean));
    for (const Cell cell : grid.bay()) {
        if (range.holds(field[cell])) continue;
        scenario.refuse(key, fmt::format("the map has {} at x {:.0f}, y {:.0f}, but must have {}",
                                         field[cell], grid.centre(cell).x, grid.centre(cell).y,
                                         key::number("", "", range, "").allowed()));
    }
    return field;
}

}  // namespace baysim
