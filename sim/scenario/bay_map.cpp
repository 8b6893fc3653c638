#include "baysim/sim/scenario/bay_map.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/scenario/bay_depth.hpp"
#include "baysim/sim/scenario/bay_source.hpp"
#include "baysim/sim/scenario/limits.hpp"
#include "baysim/world/gis/projection.hpp"
#include "baysim/world/gis/rasters.hpp"
#include "baysim/world/gis/shapes.hpp"

namespace baysim {
namespace {

/// Tells land, bay and open sea apart.
class TerrainReader {
public:
    TerrainReader(const Scenario& scenario, const BaySource& source, Remarks& remarks)
        : scenario_(scenario), source_(source), frame_(source.frame), remarks_(remarks) {}

    std::vector<Terrain> read() && {
        std::vector<Terrain> terrain = !scenario_.has("bay.map") ? std::vector(frame_.size(), Terrain::bay)
                                       : source_.raster          ? terrain_of_raster()
                                                                 : terrain_of_shapes();
        if (scenario_.text("bay.map_shows") == "habitat")
            std::replace(terrain.begin(), terrain.end(), Terrain::land, Terrain::open_sea);
        if (scenario_.has("bay.depth")) apply_depth(scenario_, source_, terrain, remarks_);
        if (scenario_.has("bay.sea_point")) keep_water_around_point(terrain);
        carry_sea_to_the_edge(terrain);
        return terrain;
    }

private:
    bool shows_land() const { return scenario_.text("bay.map_shows") == "land"; }

    void note(const std::string& how) { remarks_.notes.push_back(source_.note(how)); }

    std::vector<Terrain> terrain_of_raster() {
        std::vector<Terrain> terrain(frame_.size(), shows_land() ? Terrain::bay : Terrain::land);
        const auto open_sea = static_cast<float>(scenario_.number_or("bay.open_sea_value", NAN));

        const auto columns = static_cast<std::size_t>(frame_.columns);
        const bool inverted = shows_land();
        double negative = 0;
        const int band = source_.file.band_in(*source_.raster, remarks_);
        gis::visit_overlaps(
            *source_.raster, band, frame_, [&](std::size_t index, auto overlaps, double area) {
                double marked = 0;
                double open = 0;
                for (const gis::Overlap& overlap : overlaps) {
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
                            source_.file.name()));
        const std::string change = source_.file.regridding(*source_.raster, frame_, remarks_);
        note(fmt::format(
            "its positive cells are {}{}", inverted ? "land" : "the bay",
            change.empty() ? "" : "; from " + change + ", each cell took what covers most of it"));
        return terrain;
    }

    std::vector<Terrain> terrain_of_shapes() {
        const auto has = [&](gis::Shape::Kind kind) {
            return std::any_of(source_.shapes.begin(), source_.shapes.end(),
                               [&](const auto& shape) { return shape.kind == kind; });
        };
        if (has(gis::Shape::Kind::point))
            source_.file.refuse("a bay's map needs polygons or a coastline, and this has points");
        lines_ = has(gis::Shape::Kind::line);
        if (lines_ && !scenario_.has("bay.sea_point"))
            scenario_.refuse("bay.map",
                             "this is a coastline of lines; say which side is the sea with bay.sea_point = "
                             "[longitude, latitude]");
        const bool inverted = lines_ || shows_land();
        const Raster inside = gis::burn(gis::on_frame(source_.shapes, source_.projection, frame_), frame_);
        std::vector<Terrain> terrain(frame_.size());
        std::transform(inside.values.begin(), inside.values.end(), terrain.begin(),
                       [&](float mark) { return (mark > 0) != inverted ? Terrain::bay : Terrain::land; });
        if (inverted) keep_within_region(terrain);
        note(fmt::format("its {}{}",
                         lines_     ? "lines are the coast"
                         : inverted ? "polygons are land"
                                    : "polygons are the bay (if they are land, set bay.map_shows = \"land\")",
                         gis::Projector(source_.projection, frame_.projection).changes()
                             ? ", from " + gis::projection_name(source_.projection)
                             : ""));
        return terrain;
    }

    /// The frame's corners reach past a map of land, and would pass for sea.
    void keep_within_region(std::vector<Terrain>& terrain) {
        const gis::Box& region = source_.region.box;
        const gis::Ring outline{{region.west, region.south},
                                {region.east, region.south},
                                {region.east, region.north},
                                {region.west, region.north}};
        const Raster inside = gis::burn(
            gis::on_frame({{gis::Shape::Kind::polygon, {outline}}}, source_.region.projection, frame_),
            frame_);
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

    void keep_water_around_point(std::vector<Terrain>& terrain) const {
        const auto [box, projection] = source_.given_box(scenario_, "bay.sea_point", 2);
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
                "or set bay.extent so that the coast crosses its edges.");
        terrain = std::move(kept);
    }

    const Scenario& scenario_;
    const BaySource& source_;
    const Frame& frame_;
    Remarks& remarks_;
    bool lines_ = false;
    std::vector<bool> beyond_;  // for a map of land: the frame's cells outside the region
};

}  // namespace

Frame read_frame(const Scenario& scenario) {
    if (Remarks unwanted; !BaySource::key_in(scenario).empty()) return BaySource(scenario, unwanted).frame;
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
    const std::string source_key = BaySource::key_in(scenario);
    if (source_key.empty()) {
        for (const char* key : {"bay.extent", "bay.sea_point", "bay.projection"}) {
            if (scenario.has(key)) scenario.refuse(key, "this needs a map in bay.map");
        }
        const Frame frame = read_frame(scenario);
        refuse_oversized(scenario, GridSize{frame});
        return {frame, std::vector(frame.size(), Terrain::bay)};
    }
    const BaySource source(scenario, remarks);
    // How much of the frame is bay is not known until the grid is made, so the size is checked before and
    // after.
    refuse_oversized(scenario, GridSize{source.frame, 0});
    Grid grid(source.frame, TerrainReader(scenario, source, remarks).read());
    if (grid.bay().empty())
        scenario.refuse(
            source_key,
            "no cell is left for the bay. It is a map's positive cells or polygons, within any limits "
            "of depth; a map of depths goes in bay.depth, and a map of land needs bay.map_shows");
    refuse_oversized(scenario, GridSize::of(grid));
    return grid;
}

}  // namespace baysim
