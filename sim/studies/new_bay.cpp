#include "baysim/sim/studies/new_bay.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "baysim/sim/input/coast.hpp"
#include "baysim/sim/input/stations.hpp"
#include "baysim/sim/input/survey.hpp"
#include "baysim/sim/scenario/bay_map.hpp"
#include "baysim/sim/scenario/bay_source.hpp"
#include "baysim/sim/scenario/layers.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/gis/projection.hpp"
#include "baysim/world/gis/rasters.hpp"

namespace baysim {
namespace {

Survey survey_of(const MapFile& file, const std::string& key) {
    return read_survey(file, key.starts_with("invader") ? Surveyed::invader : Surveyed::stock);
}

struct Places {
    std::vector<Point> points;
    std::string projection;
};

/// A survey's stations, the corners of its shapes, or a lattice over a raster.
Places places_of(const MapFile& file, const std::string& key) {
    Remarks unwanted;
    Places places;
    if (file.kind() == MapFile::Kind::raster) {
        const auto raster = file.open_placed_raster(unwanted);
        for (int i = 0; i < 400; ++i)
            places.points.push_back(raster->at(raster->columns * std::div(i, 20).rem / 19.0,
                                               raster->rows * std::div(i, 20).quot / 19.0));
        places.projection = raster->projection;
        return places;
    }
    const Survey survey = survey_of(file, key);
    for (const Record& record : survey.records)
        places.points.insert(places.points.end(), record.shape.rings[0].begin(), record.shape.rings[0].end());
    places.projection = file.projection_for(survey.projection, survey.box(), true, unwanted);
    return places;
}

}  // namespace

bool lies_on_map(const Scenario& scenario, const MapFile& file, const std::string& key) {
    Remarks unwanted;
    const Grid grid = read_grid(scenario, unwanted);
    const Places places = places_of(file, key);
    if (places.projection.empty() || grid.frame().projection.empty()) return places.projection.empty();
    std::vector<Point> points = places.points;
    gis::Projector(places.projection, grid.frame().projection).carry(points);
    const gis::Box map = gis::Box::of(grid.frame());
    if (file.kind() == MapFile::Kind::raster) return gis::Box::of(points).meets(map);
    return 2 * std::count_if(points.begin(), points.end(),
                             [&](Point at) {
                                 return map.meets({at.x, at.y, at.x, at.y});
                             }) >=
           std::ssize(points);
}

std::unique_ptr<TemporaryFile> cut_coast(Scenario& scenario, const std::string& key) {
    Places places = places_of(map_file(scenario, key), key);
    gis::Projector(places.projection, gis::wgs84()).carry(places.points);
    std::optional<gis::Box> extent;
    if (scenario.has("bay.extent")) {
        const std::vector<double>& edges = scenario.numbers("bay.extent");
        if (edges.size() == 4)
            extent = gis::Box{edges[0], edges[1], edges[2] + (edges[0] > edges[2] + 180 ? 360 : 0), edges[3]};
        if (!extent || extent->empty() || !extent->fits_degrees())
            scenario.refuse("bay.extent", "give west, south, east and north in degrees");
        scenario.unset("bay.extent");
    }
    const Raster water = water_around(
        places.points, extent,
        scenario.has("bay.cell_m") ? std::optional(scenario.number("bay.cell_m")) : std::nullopt);

    auto file = std::make_unique<TemporaryFile>(
        "coast.tif", gis::to_geotiff(water, "Water, from GSHHG (Wessel and Smith)", ""));
    scenario.set("bay.map", file->path().string(), "init", Basis::published);
    scenario.set("bay.cell_m", water.frame.cell_m, "init");
    scenario.set("bay.credit", "Shoreline: GSHHG (Wessel and Smith).", "init");
    return file;
}

void start_at_first_find(Scenario& scenario, const std::string& key) {
    const MapFile file = map_file(scenario, key);
    if (file.kind() == MapFile::Kind::raster) return;
    const Survey survey = survey_of(file, key);
    if (survey.years().empty()) return;
    int first_find = INT_MAX;
    for (const Record& record : survey.records)
        first_find = record.value > 0 ? std::min(first_find, record.year.value_or(INT_MAX)) : first_find;

    const std::int64_t first = file.year.value_or(first_find < INT_MAX ? first_find : survey.years().front());
    scenario.set(key + "_year", first, "init");
    if (scenario.find("time.first_year")->place != "--set")
        scenario.set("time.first_year", file.last_year ? *file.last_year : first, "init");
}

void choose_cell(Scenario& scenario) {
    constexpr double quick_cells = 600'000;
    const Frame frame = read_frame(scenario);
    const double wanted = frame.cell_m * std::sqrt(static_cast<double>(frame.size()) / quick_cells);
    if (scenario.has("bay.cell_m") || (wanted <= frame.cell_m && frame.size() >= 2500)) return;
    const bool coarser = wanted > frame.cell_m;
    if (!coarser && map_file(scenario, BaySource::key_in(scenario)).kind() == MapFile::Kind::raster) return;
    const double metres = coarser ? wanted : 5 * wanted;
    const double power = std::pow(10, std::floor(std::log10(metres)));
    scenario.set("bay.cell_m",
                 std::clamp(power * (metres > 5 * power   ? 10
                                     : metres > 2 * power ? 5
                                                          : 2),
                            1.0, 1e5),
                 "init");
}

void fit_to_size(Scenario& scenario) {
    const auto is_borrowed = [&](const std::string& key) {
        return scenario.holds(key) && scenario.find(key)->place != "--set";
    };
    const auto at_least = [&](const std::string& key, double least) {
        if (is_borrowed(key) && scenario.number(key) < least) scenario.set(key, least, "suited to the cells");
    };
    const double cell_m = read_frame(scenario).cell_m;
    at_least("bay.snap_m", 2 * cell_m);
    if (!scenario.holds("grid.site_m2")) return;
    at_least("grid.site_m2", cell_m * cell_m / 1e4);
    at_least("dispersal.clump_m2", std::min(cell_m * cell_m / 100, 1e8));
    if (cell_m > 1000) at_least("control.aim_m", cell_m);

    const double most_hours = scenario.number("control.dredgers") * scenario.number("control.max_hours");
    for (const Section& stage : scenario.entries("control.stages")) {
        for (const auto& [key, most] : {std::pair{"hours", most_hours},
                                        {"tonnes", most_hours * scenario.number("control.pump_rate")}}) {
            if (is_borrowed(stage.prefix() + key) && stage.number(key) > most)
                scenario.set(stage.prefix() + key, most, "cut to what the dredgers can do");
        }
    }
}

void leave_only_the_invader(Scenario& scenario) {
    if (!scenario.holds("invader.damage"))
        throw InputError("--invader-only", "this is for the space-competition model");
    Remarks unwanted;
    const Grid grid = read_grid(scenario, unwanted);
    const double hectares = 100 * grid.bay_km2();
    const auto is_given = [&](const std::string& key) {
        return scenario.holds(key) && scenario.find(key)->place == "--set";
    };
    const auto assume = [&](const std::string& key, const Value& value) {
        if (!is_given(key)) scenario.set(key, value, "--invader-only");
    };
    for (const char* key : {"fleet.effort", "native.initial", "native.price", "invader.spread_by_fishing"})
        assume(key, 0.0);
    for (const char* key :
         {"viability.min_native_stock", "viability.min_margin", "viability.max_invaded_share"}) {
        if (!is_given(key)) scenario.unset(key);
    }
    assume("fleet.vessels", 1.0);
    assume("native.name", "Native");
    assume("invader.name", "Invader");
    assume("grid.anchored", false);
    assume("time.years", 20.0);
    assume("time.ticks_per_year", 12.0);
    assume("invader.damage", 100.0);
    assume("invader.growth", 0.5);
    assume("dispersal.larval_range_m",
           std::max(2 * grid.cell_m(), 100 * std::round(std::sqrt(grid.bay_km2()))));
    assume("dispersal.creep_m", std::max(scenario.number("dispersal.creep_m"), grid.cell_m() / 4));
    assume("output.extent_m", std::max(scenario.number("output.extent_m"), grid.cell_m()));
    assume("control.strategy", "none");
    if (!is_given("control.stages.1.money")) {
        scenario.clear("control.stages");
        assume("control.stages.1.money", std::stod(fmt::format("{:.1g}", 2 * hectares)));
    }

    scenario.clear("variants");
    scenario.clear("uncertain");
    for (const char* key : {"invader.damage", "invader.growth", "dispersal.larval_range_m", "control.cost"}) {
        if (is_given(key)) continue;
        const std::string range = scenario.append("uncertain");
        assume(range + "key", std::string(key));
        assume(range + "distribution", "log-uniform");
        assume(range + "min", scenario.number(key) / 4);
        assume(range + "max", std::min(4 * scenario.number(key), scenario.key(key)->range.high));
        if (scenario.key(range + "reason") != nullptr)
            assume(range + "reason", "It is a guess, which may be four times too high or too low.");
    }
}

}  // namespace baysim
