#include "baysim/sim/input/coast.hpp"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "baysim/sim/input/stations.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/gis/projection.hpp"
#include "baysim/world/gis/rasters.hpp"
#include "baysim/world/gis/shoreline.hpp"

namespace baysim {
namespace {

constexpr double metres_in_a_degree = 111'195;

/// The finest that is installed.
std::filesystem::path shoreline_file() {
    const char* own = std::getenv("BAYSIM_GSHHG");
    const std::filesystem::path folder = own != nullptr ? own : "/usr/share/gmt-gshhg";
    for (const char detail : {'f', 'h', 'i', 'l'}) {
        std::filesystem::path file = folder / fmt::format("binned_GSHHS_{}.nc", detail);
        if (std::error_code missing; std::filesystem::is_regular_file(file, missing)) return file;
    }
    throw InputError(
        folder.string(),
        "without --map, the coast is cut from the GSHHG shoreline, which is not here. Install it with: sudo "
        "apt-get install gmt-gshhg-high "
        "(or gmt-gshhg-full, for more detail), or set BAYSIM_GSHHG to the folder of its binned_GSHHS files");
}

/// A fifth of its longer side, and 5 km at least.
gis::Box with_margin(const gis::Box& box) {
    const double squeeze = std::max(0.1, std::cos(box.centre().y * M_PI / 180));
    const double margin =
        std::max({0.2 * box.width() * squeeze, 0.2 * box.height(), 5000 / metres_in_a_degree});
    return {box.west - margin / squeeze, std::max(-89.0, box.south - margin), box.east + margin / squeeze,
            std::min(89.0, box.north + margin)};
}

double round_length(double metres) {
    const double power = std::pow(10, std::floor(std::log10(std::max(metres, 50.0))));
    const double times = std::max(metres, 50.0) / power;
    return std::min(1e5, power * (times > 7 ? 10 : times > 3.2 ? 5 : times > 1.4 ? 2 : 1));
}

/// A cell is water if most of nine points in it are.
std::vector<Terrain> terrain_of(const Frame& frame, const gis::Box& degrees) {
    const gis::Box under = gis::frame_in(frame, gis::wgs84(), degrees);
    const double step =
        std::max(frame.cell_m / 3 / metres_in_a_degree, std::sqrt(under.width() * under.height() / 5e7));
    const Raster shore = gis::water_of_shoreline(shoreline_file(), under, step);
    const gis::Projector to_degrees(frame.projection, gis::wgs84());

    std::vector<Terrain> terrain;
    for (int row = 0; row < frame.rows; ++row) {
        std::vector<Point> centres;
        centres.reserve(static_cast<std::size_t>(frame.columns));
        for (int column = 0; column < frame.columns; ++column)
            centres.push_back({frame.north_west.x + (column + 0.5) * frame.cell_m,
                               frame.north_west.y - (row + 0.5) * frame.cell_m});
        to_degrees.carry(centres);
        for (const Point centre : centres) {
            float wet = 0;
            for (int i = 0; i < 9 && !std::isnan(centre.x); ++i) {
                const std::div_t part = std::div(i, 3);
                const double up = frame.cell_m / 3 / metres_in_a_degree;
                const double x = gis::longitude_near(centre.x, under.centre().x) +
                                 (part.rem - 1) * up / std::cos(centre.y * M_PI / 180);
                const auto across = static_cast<std::size_t>(
                    std::clamp((x - under.west) / step, 0.0, shore.frame.columns - 0.5));
                const auto down = static_cast<std::size_t>(std::clamp(
                    (under.north - centre.y - (part.quot - 1) * up) / step, 0.0, shore.frame.rows - 0.5));
                wet += shore.values[down * static_cast<std::size_t>(shore.frame.columns) + across];
            }
            terrain.push_back(wet > 4 ? Terrain::bay : Terrain::land);
        }
    }
    return terrain;
}

/// The waters that each hold a fiftieth of the stations or more, with a rim of land.
Raster water_with_stations(const Grid& grid, const std::vector<Point>& stations) {
    std::vector<std::size_t> body_of(grid.field_size());
    std::vector<std::vector<Cell>> bodies;
    std::vector<std::size_t> counts;
    for (const Point station : stations) {
        const std::optional<Cell> cell = std::isnan(station.x) ? std::nullopt : station_cell(grid, station);
        if (!cell) continue;
        if (body_of[*cell] == 0) {
            counts.push_back(0);
            body_of[*cell] = counts.size();
            bodies.push_back(flood_water(grid, {*cell}, [&](Cell beside, Cell /*from*/) {
                return std::exchange(body_of[beside], counts.size()) == 0;
            }));
        }
        ++counts[body_of[*cell] - 1];
    }
    if (bodies.empty())
        throw InputError("--survey",
                         "none of its stations lies in a sea or lake of the GSHHG shoreline. Check that "
                         "longitude and latitude are not swapped, or give --map");

    std::vector<Cell> kept;
    for (std::size_t i = 0; i < bodies.size(); ++i) {
        if (50 * counts[i] >= *std::max_element(counts.begin(), counts.end()))
            kept.insert(kept.end(), bodies[i].begin(), bodies[i].end());
    }
    gis::Box cells;
    for (const Cell cell : kept) cells.add({1.0 * grid.column(cell), 1.0 * grid.row(cell)});
    const Frame& whole = grid.frame();
    const int west = std::max(0, static_cast<int>(cells.west) - 4);
    const int north = std::max(0, static_cast<int>(cells.south) - 4);
    Raster water{{std::min(whole.columns, static_cast<int>(cells.east) + 5) - west,
                  std::min(whole.rows, static_cast<int>(cells.north) + 5) - north,
                  whole.cell_m,
                  {whole.north_west.x + west * whole.cell_m, whole.north_west.y - north * whole.cell_m},
                  whole.projection},
                 {}};
    water.values.resize(water.frame.size());
    for (const Cell cell : kept)
        water.values[static_cast<std::size_t>(std::int64_t{grid.row(cell) - north} * water.frame.columns +
                                              grid.column(cell) - west)] = 1;
    return water;
}

}  // namespace

Raster water_around(const std::vector<Point>& stations, std::optional<gis::Box> extent,
                    std::optional<double> cell_m) {
    const gis::Box degrees = extent.value_or(with_margin(gis::Box::of(stations)));
    const std::string projection = gis::metric_projection_for(degrees);
    const gis::Projector to_metres(gis::wgs84(), projection);
    gis::Box box = to_metres.carry(degrees);
    if (box.empty() || degrees.width() > 170)
        throw InputError(
            "--survey",
            "its stations span too much of the globe for one map; pick a region with --where or --extent");

    const double side_m = cell_m.value_or(round_length(std::sqrt(box.width() * box.height() / 80'000)));
    box.west = side_m * std::floor(box.west / side_m);
    box.north = side_m * std::ceil(box.north / side_m);
    const Frame frame = gis::frame_over(box, side_m, projection);
    if (static_cast<double>(frame.columns) * frame.rows > 25e6)
        throw InputError("--cell", fmt::format("the coast would have {} × {} cells, and the limit is 25 "
                                               "million; use larger cells or --extent",
                                               frame.columns, frame.rows));

    std::vector<Point> places = stations;
    to_metres.carry(places);
    return water_with_stations(Grid(frame, terrain_of(frame, degrees)), places);
}

}  // namespace baysim
