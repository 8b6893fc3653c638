#include "baysim/world/gis/rasters.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "baysim/world/error.hpp"
#include "baysim/world/gis/gdal.hpp"
#include "baysim/world/gis/projection.hpp"

namespace baysim::gis {
namespace {

constexpr double same_edge = 1e-4;  // of a cell
constexpr double most_cells_read = 400e6;

/// The part of a raster that lies under a frame. Positions are in the raster's cells.
class RasterWindow {
public:
    RasterWindow(RasterSource& source, int band, const Frame& frame)
        : source_(&source),
          frame_(&frame),
          projector_(frame.projection, source.projection),
          wraps_(projector_.changes() && is_in_degrees(source.projection)),
          middle_(source.box().centre().x) {
        const Box under = frame_in(frame, source.projection, source.box());
        Box cells = Box::of({position({under.west, under.south}), position({under.east, under.south}),
                             position({under.west, under.north}), position({under.east, under.north})});
        // A bay on the meridian where a map of the world is cut lies at both its ends.
        const Box whole = source.box();
        if (wraps_ && (under.west + 360 < whole.east || under.east - 360 > whole.west))
            cells = {0, cells.south, 1.0 * source.columns, cells.north};
        const double margin = 1 + 0.01 * std::max(cells.width(), cells.height());
        window_ = whole_cells(
            {cells.west - margin, cells.south - margin, cells.east + margin, cells.north + margin},
            {0, 0, 1.0 * source.columns, 1.0 * source.rows});
        if (cells.empty() || window_.width() <= 0 || window_.height() <= 0) {
            window_ = {0, 0, 0, 0};
            return;
        }
        if (window_.width() * window_.height() > most_cells_read)
            throw InputError(
                source.name,
                "over 400 million of its cells lie on the bay's grid, which is the limit; export "
                "it with larger cells");
        std::vector<double> row(static_cast<std::size_t>(window_.width()));
        values_.reserve(row.size() * static_cast<std::size_t>(window_.height()));
        for (auto r = static_cast<int>(window_.south); r < window_.north; ++r) {
            source.read(band, r, static_cast<int>(window_.west), row);
            for (const double value : row) values_.push_back(static_cast<float>(value));
        }
    }

    /// The corners along the northern edge of a row of the frame.
    std::vector<Point> corners(int row) const {
        std::vector<Point> points;
        for (int column = 0; column <= frame_->columns; ++column) {
            points.push_back({frame_->north_west.x + column * frame_->cell_m,
                              frame_->north_west.y - row * frame_->cell_m});
        }
        projector_.carry(points);
        for (Point& point : points)
            point = position({wraps_ ? longitude_near(point.x, middle_) : point.x, point.y});
        return points;
    }

    /// Returns the cell's own area.
    double overlaps(Ring& cell, std::vector<Overlap>& found) {
        found.clear();
        const double turn = 360 / source_->cell_width();
        const Box box = Box::of(cell);
        if (wraps_ && box.width() > turn / 2) {
            for (Point& corner : cell) corner.x += corner.x < box.centre().x ? turn : 0;
            add_overlaps(cell, found);
            for (Point& corner : cell) corner.x -= turn;
        }
        add_overlaps(cell, found);
        return area(cell);
    }

private:
    void add_overlaps(const Ring& cell, std::vector<Overlap>& found) {
        if (!std::isnormal(area(cell))) return;
        const Box box = Box::of(cell);
        const bool upright = !projector_.changes() && !source_->is_rotated();
        const Box span = whole_cells(box, window_);
        for (auto r = static_cast<int>(span.south); r < span.north; ++r) {
            for (auto c = static_cast<int>(span.west); c < span.east; ++c) {
                const float value = values_[static_cast<std::size_t>((r - window_.south) * window_.width() +
                                                                     c - window_.west)];
                if (std::isnan(value)) continue;
                double shared = (std::min(box.east, c + 1.0) - std::max<double>(box.west, c)) *
                                (std::min(box.north, r + 1.0) - std::max<double>(box.south, r));
                if (!upright) {
                    piece_ = cell;
                    clip(piece_, {1.0 * c, 1.0 * r, c + 1.0, r + 1.0}, scratch_);
                    shared = area(piece_);
                }
                if (shared > 0) found.push_back({value, shared});
            }
        }
    }

    static Box whole_cells(const Box& box, const Box& limit) {
        return {std::clamp(std::floor(box.west), limit.west, limit.east),
                std::clamp(std::floor(box.south), limit.south, limit.north),
                std::clamp(std::ceil(box.east), limit.west, limit.east),
                std::clamp(std::ceil(box.north), limit.south, limit.north)};
    }

    Point position(Point point) const {
        const auto& t = source_->transform;
        const auto snapped = [](double cells) {
            return std::abs(cells - std::rint(cells)) < same_edge ? std::rint(cells) : cells;
        };
        const double determinant = t[1] * t[5] - t[2] * t[4];
        const double x = point.x - t[0];
        const double y = point.y - t[3];
        return {snapped((x * t[5] - y * t[2]) / determinant), snapped((y * t[1] - x * t[4]) / determinant)};
    }

    const RasterSource* source_;
    const Frame* frame_;
    Projector projector_;
    bool wraps_;
    double middle_;
    Box window_;
    std::vector<float> values_;
    Ring piece_;
    Ring scratch_;
};

}  // namespace

Frame frame_over(const Box& box, double cell_m, std::string projection) {
    const auto count = [&](double metres) {
        return static_cast<int>(std::fmin(std::fmax(std::ceil(metres / cell_m - same_edge), 1.0), 2e9));
    };
    return {count(box.width()), count(box.height()), cell_m, {box.west, box.north}, std::move(projection)};
}

double mean_of(std::span<const Overlap> overlaps) {
    double sum = 0;
    double whole = 0;
    for (const Overlap& overlap : overlaps) {
        sum += overlap.value * overlap.area;
        whole += overlap.area;
    }
    return sum / whole;
}

void visit_overlaps(RasterSource& source, int band, const Frame& frame, const OverlapVisitor& visit) {
    if (band > source.bands)
        throw InputError(source.name,
                         fmt::format("there is no band {}; the file has {}", band, source.bands));
    RasterWindow window(source, band, frame);
    std::vector<Point> north = window.corners(0);
    std::vector<Overlap> found;
    Ring cell;
    std::size_t index = 0;
    for (int row = 0; row < frame.rows; ++row) {
        std::vector<Point> south = window.corners(row + 1);
        for (std::size_t c = 0; c + 1 < north.size(); ++c, ++index) {
            cell = {north[c], north[c + 1], south[c + 1], south[c]};
            const double size = window.overlaps(cell, found);
            if (!found.empty()) visit(index, found, size);
        }
        north = std::move(south);
    }
}

Raster read_raster(const std::filesystem::path& file, const Frame& frame) {
    Raster raster{frame, std::vector<float>(frame.size(), NAN)};
    visit_overlaps(*open_geotiff({file}), 1, frame, [&](std::size_t index, auto overlaps, double /*area*/) {
        raster.values[index] = static_cast<float>(mean_of(overlaps));
    });
    return raster;
}

std::string to_geotiff(const Raster& raster, const std::string& description, const std::string& unit) {
    const std::string name = fmt::format("/vsimem/{}.tif", static_cast<const void*>(&raster));
    {
        const Frame& frame = raster.frame;
        const std::array<const char*, 2> options{"COMPRESS=DEFLATE", nullptr};
        const GDALDatasetUniquePtr dataset = create_raster("GTiff", name, frame, options.data());
        if (!frame.projection.empty()) dataset->SetProjection(frame.projection.c_str());
        GDALRasterBand* band = dataset->GetRasterBand(1);
        band->SetNoDataValue(NAN);
        band->SetDescription(description.c_str());
        band->SetUnitType(unit.c_str());
        if (band->RasterIO(GF_Write, 0, 0, frame.columns, frame.rows,
                           const_cast<float*>(raster.values.data()), frame.columns, frame.rows, GDT_Float32,
                           0, 0) != CE_None)
            throw std::runtime_error(CPLGetLastErrorMsg());
    }
    vsi_l_offset size = 0;
    const GByte* bytes = VSIGetMemFileBuffer(name.c_str(), &size, FALSE);
    std::string file(reinterpret_cast<const char*>(bytes), size);
    VSIUnlink(name.c_str());
    return file;
}

}  // namespace baysim::gis
