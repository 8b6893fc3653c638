#include "baysim/sim/scenario/bay_depth.hpp"

#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/scenario/layers.hpp"
#include "baysim/world/gis/rasters.hpp"

namespace baysim {
namespace {

constexpr double beyond_any_depth_m = 11'500;

/// Each cell's mean, with the file's own sign; NaN where it has no data.
std::vector<float> read_depths(const MapFile& file, const BaySource& source, bool has_map, Remarks& remarks) {
    const auto over_the_map = has_map ? file.open_raster_over(source.frame, remarks) : nullptr;
    gis::RasterSource& raster = has_map ? *over_the_map : *source.raster;
    if (raster.is_picture)
        file.refuse(
            "this is a colour picture, and its colours are not depths; give the depths that it was drawn "
            "from");
    file.expect_unit(raster.unit, "m", remarks);
    std::vector<float> depths(source.frame.size(), NAN);
    gis::visit_overlaps(raster, file.band_in(raster, remarks), source.frame,
                        [&](std::size_t index, auto overlaps, double /*area*/) {
                            for (const gis::Overlap& overlap : overlaps) {
                                if (std::abs(overlap.value) > beyond_any_depth_m || overlap.value == -9999)
                                    file.refuse(fmt::format(
                                        "{:g} is no depth in metres. If it means no data, say so with {}.",
                                        overlap.value, file.option("nodata")));
                            }
                            depths[index] = static_cast<float>(gis::mean_of(overlaps));
                        });
    const std::string change = file.regridding(raster, source.frame, remarks);
    if (!has_map) {
        remarks.notes.push_back(source.note("what is under water is the bay" +
                                            (change.empty() ? "" : "; averaged from " + change)));
    } else if (!change.empty()) {
        remarks.notes.push_back(fmt::format("{}: {}, averaged onto the bay's grid.", file.name(), change));
    }
    return depths;
}

}  // namespace

void apply_depth(const Scenario& scenario, const BaySource& source, std::vector<Terrain>& terrain,
                 Remarks& remarks) {
    const MapFile file = map_file(scenario, "bay.depth");
    const bool has_map = scenario.has("bay.map");
    const std::vector<float> depths = read_depths(file, source, has_map, remarks);
    double above = 0;
    double below = 0;
    for (std::size_t i = 0; i < depths.size(); ++i) {
        above += terrain[i] == Terrain::bay && depths[i] > 0 ? 1 : 0;
        below += terrain[i] == Terrain::bay && depths[i] < 0 ? 1 : 0;
    }
    if (!scenario.has("bay.depth_is") && !has_map && above > 0 && below > 0)
        scenario.refuse("bay.depth",
                        "this map has both signs; say which is the sea with bay.depth_is = "
                        "\"elevation\" (negative) or \"depth\" (positive)");
    const bool elevation =
        scenario.has("bay.depth_is") ? scenario.text("bay.depth_is") == "elevation" : below > above;
    const double shallowest = scenario.number_or("bay.min_depth_m", -HUGE_VAL);
    const double deepest = scenario.number_or("bay.max_depth_m", HUGE_VAL);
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
    remarks.notes.push_back(
        fmt::format("{}: the sea's values are {}. {} cells are outside bay.min_depth_m and "
                    "bay.max_depth_m, so are open sea and not habitat.",
                    file.name(), elevation ? "negative" : "positive", unsuited));
    if (unknown > 0)
        remarks.warnings.push_back(
            fmt::format("{} has no depth for {} cells of the bay; they stay in it.", file.name(), unknown));
}

}  // namespace baysim
