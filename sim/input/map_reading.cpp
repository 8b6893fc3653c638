#include "baysim/sim/input/map_reading.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "baysim/sim/input/features.hpp"
#include "baysim/sim/input/stations.hpp"
#include "baysim/sim/output/words.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/gis/projection.hpp"
#include "baysim/world/gis/rasters.hpp"
#include "baysim/world/gis/shapes.hpp"

namespace baysim {
namespace {

using Quantity = MapPurpose::Quantity;

Cell cell_of_index(const Grid& grid, std::size_t index) {
    const auto columns = static_cast<std::size_t>(grid.frame().columns);
    return grid.cell(static_cast<int>(index % columns), static_cast<int>(index / columns));
}

bool is_coastal(const Grid& grid, Cell cell) {
    for (unsigned heading = 0; heading < Grid::headings; ++heading) {
        if (!grid.in_bay(grid.next(cell, heading))) return true;
    }
    return false;
}

/// The cell of the bay that a point is in, or the nearest within two cells: a coast is only as exact as that.
std::optional<Cell> station_cell(const Grid& grid, Point point) {
    std::optional<Cell> best;
    double least = HUGE_VAL;
    for (int i = 0; i < 25; ++i) {
        const std::div_t step = std::div((i + 12) % 25, 5);
        const std::optional<Cell> cell = grid.cell_at(
            {point.x + (step.rem - 2) * grid.cell_m(), point.y + (step.quot - 2) * grid.cell_m()});
        if (!cell || !grid.in_bay(*cell)) continue;
        if (i == 0) return cell;
        const double distance = std::hypot(grid.centre(*cell).x - point.x, grid.centre(*cell).y - point.y);
        if (distance < least) best = cell;
        least = std::min(least, distance);
    }
    return best;
}

class MapReader {
public:
    MapReader(const MapFile& file, const Grid& grid, const MapPurpose& purpose)
        : file_(file), grid_(grid), purpose_(purpose), reading_{grid.field()} {
        for (const Cell cell : grid.bay()) reading_.values[cell] = NAN;
    }

    MapReading read() && {
        if (file_.kind() == MapFile::Kind::raster) {
            read_raster();
        } else {
            read_features();
        }
        report();
        return std::move(reading_);
    }

private:
    bool conserves() const { return purpose_.quantity != Quantity::level; }

    void settle_unit(std::string stated) {
        static const std::map<std::string, std::pair<double, double>> factors_and_tops{
            {"fraction", {1, 1}}, {"percent", {0.01, 100}}, {"presence", {1, 1e15}}, {"relative", {1, 1e15}},
            {"t/ha", {1, 1e15}},  {"kg/m2", {10, 1e15}},    {"g/m2", {0.01, 1e15}},  {"t", {1, 1e15}}};
        low_ = conserves() ? 0 : purpose_.low;
        high_ = purpose_.high;
        if (!conserves()) return;
        if (const std::size_t square = stated.find("²"); square != std::string::npos)
            stated.replace(square, 2, "2");
        if (stated == "%") stated = "percent";
        const bool cover = purpose_.quantity == Quantity::cover;
        const bool usable =
            factors_and_tops.contains(stated) && (cover || stated.find('/') != std::string::npos);
        unit_ = !file_.unit.empty() ? file_.unit : usable ? stated : cover ? "fraction" : "relative";
        std::tie(factor_, high_) = factors_and_tops.at(unit_);
        reading_.is_biomass = unit_ == "t" || unit_.find('/') != std::string::npos;
        reading_.is_presence = unit_ == "presence";
    }

    double converted(double value) const {
        return reading_.is_presence ? static_cast<double>(value > 0)
                                    : std::clamp(value, low_, high_) * factor_;
    }

    /// Single precision may leave a full cover a hair above 1.
    template <class Place>
    void check(double value, Place place) {
        greatest_ = std::max(greatest_, value);
        if (value >= low_ && value <= high_ + 1e-6 * std::abs(high_)) return;
        const std::string advice =
            purpose_.quantity == Quantity::cover && value > 0
                ? fmt::format("Give its unit with {}: {}; or if this means no data, say so with {}.",
                              file_.option("unit"), fmt::join(cover_units(), ", "), file_.option("nodata"))
                : fmt::format("If this means no data, say so with {}.", file_.option("nodata"));
        throw InputError(place(), fmt::format("the value {:g} is {} {:g}{}. {}", value,
                                              value < low_ ? "below" : "above", value < low_ ? low_ : high_,
                                              unit_.empty() ? "" : ", for the unit " + unit_, advice));
    }

    bool is_nodata(double value) const {
        return file_.nodata && static_cast<float>(value) == static_cast<float>(*file_.nodata);
    }

    void read_raster() {
        const std::unique_ptr<gis::RasterSource> source = file_.open_raster();
        const int band = file_.band_in(*source, reading_.remarks);
        source->projection =
            file_.projection_over(grid_.frame(), source->projection, source->box(), reading_.remarks);
        settle_unit(source->unit);
        const std::string change = regridding(*source, grid_.frame(), reading_.remarks);
        done_ =
            (source->bands > 1 ? fmt::format("band {}, ", band) : "") +
            (change.empty() ? "on the bay's own grid" : change + ", shared out by area onto the bay's grid");

        Field known = grid_.field();  // the share of each cell that has data
        gis::visit_overlaps(*source, band, grid_.frame(), [&](std::size_t index, auto overlaps, double area) {
            const Cell cell = cell_of_index(grid_, index);
            double sum = 0;
            double with_data = 0;
            for (const gis::Overlap& overlap : overlaps) {
                if (is_nodata(overlap.value)) continue;
                if (grid_.in_bay(cell)) {
                    check(overlap.value, [&] {
                        return fmt::format("{}: at x {:.0f}, y {:.0f}", source->name, grid_.centre(cell).x,
                                           grid_.centre(cell).y);
                    });
                }
                sum += converted(overlap.value) * overlap.area;
                with_data += overlap.area;
            }
            if (with_data == 0) return;
            const double amount = unit_ == "t" ? sum / grid_.cell_hectares() : sum / area;
            if (!grid_.in_bay(cell)) {
                outside_ += amount;
                return;
            }
            known[cell] = static_cast<float>(with_data / area);
            reading_.values[cell] = static_cast<float>(conserves() ? amount : sum / with_data);
        });
        if (conserves() && unit_ != "t") leave_land_out_of_means(known);
    }

    /// Where a map has data all over the open bay, its gaps are land, and must not thin a coastal cell's
    /// mean. Otherwise its gaps are bare ground.
    void leave_land_out_of_means(const Field& known) {
        double open = 0;
        double open_known = 0;
        for (const Cell cell : grid_.bay()) {
            if (is_coastal(grid_, cell)) continue;
            ++open;
            open_known += known[cell];
        }
        if (open_known < 0.99 * open && !purpose_.observed) return;
        for (const Cell cell : grid_.bay()) {
            if (known[cell] > 0 && (purpose_.observed || is_coastal(grid_, cell)))
                reading_.values[cell] /= known[cell];
        }
    }

    std::vector<gis::Shape> shapes_of_the_year(const Features& features) {
        std::vector<gis::Shape> shapes = features.content().shapes;
        const std::vector<int> years = conserves() || file_.year ? features.years() : std::vector<int>{};
        const std::set<int> all(years.begin(), years.end());
        if (file_.year && !all.contains(*file_.year))
            file_.refuse(
                fmt::format("{} is {}, but the file has {}", file_.option("year"), *file_.year,
                            all.empty() ? "no column of years" : fmt::format("{}", fmt::join(all, ", "))));
        if (all.size() < 2) return shapes;
        const int year = file_.year.value_or(*all.begin());
        if (!file_.year)
            reading_.remarks.warnings.push_back(
                fmt::format("{} covers {} years, and the first, {}, was read; {} "
                            "chooses one.",
                            file_.name(), all.size(), year, file_.option("year")));
        done_ = fmt::format("year {}, ", year);
        std::erase_if(shapes, [&](const gis::Shape& shape) { return years[shape.record] != year; });
        return shapes;
    }

    void read_features() {
        const Features features(file_);
        reading_.remarks.add(features.remarks());
        const bool points = features.all_are(gis::Shape::Kind::point);
        if (!points && !features.all_are(gis::Shape::Kind::polygon))
            file_.refuse("this map needs either polygons or points, and the file has lines or a mixture");
        const std::optional<std::size_t> field = features.value_field(
            purpose_.quantity == Quantity::cover ? usual_cover_fields() : std::vector<std::string>{"value"});
        if (!field && purpose_.quantity != Quantity::cover && points)
            file_.refuse("it has no column of figures to map");
        const bool presence = !field || cells::header(features.content().fields[*field]).key == "presence";
        settle_unit(presence ? "presence" : features.unit(*field));
        if (!field && conserves() && !reading_.is_presence && unit_ != "fraction" && unit_ != "relative")
            file_.refuse(fmt::format("its unit is {}, so it needs values; name their column with {}", unit_,
                                     file_.option("column")));
        const std::string projection =
            file_.projection_over(grid_.frame(), features.content().projection,
                                  gis::box_of(features.content().shapes), reading_.remarks);

        const std::vector<std::optional<double>> numbers =
            field ? features.numbers(*field)
                  : std::vector<std::optional<double>>(features.content().records.size(), 1.0);
        std::vector<gis::Shape> shapes = shapes_of_the_year(features);
        const std::size_t blank = std::erase_if(shapes, [&](const gis::Shape& shape) {
            return !numbers[shape.record] || is_nodata(*numbers[shape.record]);
        });
        if (blank > 0)
            reading_.remarks.notes.push_back(
                fmt::format("{}: {} records have no value, and were left out.", file_.name(), blank));
        shapes = gis::on_frame(std::move(shapes), projection, grid_.frame());
        std::vector<double> values;
        for (const gis::Shape& shape : shapes) {
            const double value = numbers[shape.record].value_or(0);
            if (field) check(value, [&] { return features.place(shape.record, *field); });
            values.push_back(converted(value));
        }
        if (unit_ == "t") file_.refuse("tonnes to a cell suit only a raster; give a density, such as t/ha");
        done_ += field ? fmt::format("\"{}\" of ", features.content().fields[*field]) : "";
        if (points) {
            spread_stations(shapes, values, field.has_value());
        } else {
            fill_polygons(shapes, values);
        }
    }

    void spread_stations(const std::vector<gis::Shape>& points, const std::vector<double>& values,
                         bool measured) {
        std::map<Cell, std::pair<double, int>> sums;
        std::size_t astray = 0;
        for (std::size_t i = 0; i < points.size(); ++i) {
            const std::optional<Cell> cell = station_cell(grid_, points[i].rings[0][0]);
            astray += cell ? 0 : 1;
            if (cell) sums[*cell] = {sums[*cell].first + values[i], sums[*cell].second + 1};
        }
        if (astray > 0)
            reading_.remarks.warnings.push_back(
                fmt::format("{}: {} of its {} points lie outside the bay, and were "
                            "left out.",
                            file_.name(), astray, points.size()));
        std::vector<Station> stations;
        for (const auto& [cell, sum] : sums) {
            stations.push_back({cell, sum.first / sum.second});
            reading_.stations.push_back(cell);
        }
        done_ += fmt::format("{} points", points.size() - astray);
        // Sightings say nothing of the ground between them.
        const bool spreads = measured && !purpose_.observed;
        const double reach_m = purpose_.reach_m > 0 && !purpose_.observed ? purpose_.reach_m
                               : spreads                                  ? natural_reach_m(grid_, stations)
                                                                          : 0;
        if (reach_m > 0) done_ += fmt::format(", interpolated by water up to {} m", readable(reach_m, 2));
        if (!measured) done_ += ", each a sighting that fills its cell";
        reading_.values = interpolate(grid_, stations, reach_m);
        if (measured || stations.empty()) return;
        for (const Cell cell : grid_.bay()) reading_.values[cell] = std::fmax(reading_.values[cell], 0.0F);
    }

    /// On a finer frame, so that a cell gets the share of it that the polygons cover.
    void fill_polygons(const std::vector<gis::Shape>& polygons, const std::vector<double>& values) {
        Frame fine = grid_.frame();
        const int parts =
            std::clamp(static_cast<int>(std::sqrt(2e7 / static_cast<double>(fine.size()))), 1, 10);
        fine.columns *= parts;
        fine.rows *= parts;
        fine.cell_m /= parts;
        const Raster burnt = gis::burn(polygons, fine, values);
        for (std::size_t index = 0; index < grid_.frame().size(); ++index) {
            const Cell cell = cell_of_index(grid_, index);
            double sum = 0;
            int inside = 0;
            for (int i = 0; i < parts * parts; ++i) {
                const float value = burnt.values[static_cast<std::size_t>(
                    std::int64_t{grid_.row(cell) * parts + i / parts} * fine.columns +
                    grid_.column(cell) * parts + i % parts)];
                inside += std::isnan(value) ? 0 : 1;
                sum += std::isnan(value) ? 0 : value;
            }
            if (!grid_.in_bay(cell)) {
                outside_ += sum / (parts * parts);
            } else if (conserves() || inside > 0) {
                reading_.values[cell] = static_cast<float>(sum / (conserves() ? parts * parts : inside));
            }
        }
        done_ += fmt::format("{} polygons, by the share of each cell that they cover", polygons.size());
    }

    void report() {
        const auto cells = static_cast<double>(grid_.bay().size());
        const auto blank =
            static_cast<double>(std::count_if(grid_.bay().begin(), grid_.bay().end(),
                                              [&](Cell cell) { return std::isnan(reading_.values[cell]); }));
        if (blank == cells) file_.refuse("it has no value anywhere in the bay");
        const double total = reading_.total(grid_);
        std::string found = fmt::format("The mean is {}", readable(total / (cells - blank)));
        if (reading_.is_biomass) {
            found = fmt::format("Read as {}, it has {} t in the bay", unit_,
                                readable(total * grid_.cell_hectares()));
        } else if (purpose_.quantity == Quantity::cover && purpose_.observed) {
            found = fmt::format("Read as {}, it covers {}% of the {} cells observed", unit_,
                                readable(100 * total / (cells - blank), 3), readable(cells - blank));
        } else if (purpose_.quantity == Quantity::cover) {
            found = fmt::format("Read as {}, it covers {} km², or {} of the bay", unit_,
                                readable(total * grid_.cell_hectares() / 100), percent(total / cells));
        }
        Remarks& remarks = reading_.remarks;
        remarks.notes.push_back(fmt::format("{}: {}. {}.", file_.name(), done_, found));
        if (unit_ == "percent" && greatest_ > 0 && greatest_ <= 1)
            remarks.warnings.push_back(
                fmt::format("{} was read as percent, but no value is above 1. If they are "
                            "fractions, set {}.",
                            file_.name(), file_.option("unit")));
        if (purpose_.observed) return;
        if (blank > 0)
            (blank > 0.05 * cells ? remarks.warnings : remarks.notes)
                .push_back(fmt::format("{} has no value for {} cells, or {} of the bay; they count as 0.",
                                       file_.name(), readable(blank), percent(blank / cells)));
        if (conserves() && outside_ > 0)
            (outside_ > 0.05 * total ? remarks.warnings : remarks.notes)
                .push_back(
                    fmt::format("{}: {} of its total lies on land or outside the bay, and was left out.",
                                file_.name(), percent(outside_ / (outside_ + total))));
    }

    const MapFile& file_;
    const Grid& grid_;
    MapPurpose purpose_;
    MapReading reading_;
    std::string unit_;
    double factor_ = 1;
    double low_ = 0;
    double high_ = 0;
    double greatest_ = 0;
    double outside_ = 0;  // in the units of total()
    std::string done_;
};

}  // namespace

double MapReading::total(const Grid& grid) const {
    double sum = 0;
    for (const Cell cell : grid.bay()) sum += std::isnan(values[cell]) ? 0 : values[cell];
    return sum;
}

const std::vector<std::string>& cover_units() {
    static const std::vector<std::string> units{"fraction", "percent", "presence", "t/ha",
                                                "kg/m2",    "g/m2",    "t"};
    return units;
}

MapReading read_map(const MapFile& file, const Grid& grid, const MapPurpose& purpose) {
    return MapReader(file, grid, purpose).read();
}

std::string regridding(const gis::RasterSource& source, const Frame& frame, Remarks& remarks) {
    const auto differs = [](double a, double b) { return std::abs(a - b) > 1e-4; };
    const bool projected = gis::Projector(source.projection, frame.projection).changes();
    const bool resized = projected || differs(source.cell_width() / frame.cell_m, 1) ||
                         differs(source.cell_height() / frame.cell_m, 1);
    std::vector<std::string> changes;
    if (resized)
        changes.push_back(fmt::format("cells of {} × {}{}", readable(source.cell_width()),
                                      readable(source.cell_height()),
                                      !projected                              ? " m"
                                      : gis::is_in_degrees(source.projection) ? " degrees"
                                                                              : ""));
    if (projected) changes.back() += " in " + gis::projection_name(source.projection);
    if (source.is_rotated()) changes.emplace_back("rotated");
    if (!source.is_rotated() && source.transform[5] > 0) changes.emplace_back("stored south up");
    const double east =
        std::abs(std::remainder((source.transform[0] - frame.north_west.x) / frame.cell_m, 1));
    const double north =
        std::abs(std::remainder((source.transform[3] - frame.north_west.y) / frame.cell_m, 1));
    if (!resized && (differs(east, 0) || differs(north, 0)))
        changes.push_back(fmt::format("offset by {:.2g} and {:.2g} of a cell", east, north));
    if (!resized && !differs(east, 0.5) && !differs(north, 0.5))
        remarks.warnings.push_back(fmt::format(
            "{} lies exactly half a cell off the bay's grid. One of the two files may give a cell's centre "
            "as its corner.",
            std::filesystem::path(source.name).filename().string()));
    return fmt::format("{}", fmt::join(changes, ", "));
}

}  // namespace baysim
