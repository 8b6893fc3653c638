#include "baysim/world/gis/shoreline.hpp"

#include <algorithm>

#include "baysim/world/error.hpp"
#include "baysim/world/gis/gdal.hpp"
#include "baysim/world/gis/projection.hpp"
#include "baysim/world/gis/rasters.hpp"

namespace baysim::gis {
namespace {

/// The globe is cut into square bins. Each has the pieces of shore that cross it, and says of its corners how
/// many shores lie between them and the ocean.
class ShoreBins {
public:
    explicit ShoreBins(const std::filesystem::path& file)
        : name_(file.string()), dataset_(open_map({file}, GDAL_OF_MULTIDIM_RASTER)) {
        side = read("Bin_size_in_minutes", 0, 1)[0] / 60.0;
        if (!(side > 0)) refuse();
    }

    std::size_t bin_at(Point south_west) const {
        const double east = longitude_near(south_west.x + side / 2, 180);
        return static_cast<std::size_t>((90 - south_west.y) / side - 0.5) *
                   static_cast<std::size_t>(std::lround(360 / side)) +
               static_cast<std::size_t>(east / side);
    }

    bool corner_is_water(std::size_t bin) const {
        return (read("Embedded_node_levels_in_a_bin", bin, 1)[0] >> 9) % 2 == 0;
    }

    /// In shares of the bin's side from its south-west corner.
    std::vector<Ring> shores(std::size_t bin) const {
        const auto first = static_cast<std::size_t>(read("Id_of_first_segment_in_a_bin", bin, 1)[0]);
        const auto count = static_cast<std::size_t>(read("N_segments_in_a_bin", bin, 1)[0]);
        if (count == 0) return {};
        const std::vector<int> packed = read("Embedded_npts_levels_exit_entry_for_a_segment", first, count);
        const std::vector<int> starts = read("Id_of_first_point_in_a_segment", first, count);
        const std::vector<int> under_ice = read("Embedded_ANT_flag", first, count);
        const auto total = static_cast<std::size_t>(starts.back() + (packed.back() >> 9) - starts.front());
        const std::vector<int> x =
            read("Relative_longitude_from_SW_corner_of_bin", static_cast<std::size_t>(starts.front()), total);
        const std::vector<int> y =
            read("Relative_latitude_from_SW_corner_of_bin", static_cast<std::size_t>(starts.front()), total);

        std::vector<Ring> all;
        for (std::size_t i = 0; i < count; ++i) {
            if (under_ice[i] != 0) continue;
            Ring& shore = all.emplace_back();
            for (int point = 0; point < packed[i] >> 9; ++point) {
                const auto at =
                    static_cast<std::size_t>(starts[i] - starts.front()) + static_cast<std::size_t>(point);
                shore.push_back({static_cast<std::uint16_t>(x.at(at)) / 65535.0,
                                 static_cast<std::uint16_t>(y.at(at)) / 65535.0});
            }
        }
        return all;
    }

    double side = 0;  ///< degrees

private:
    [[noreturn]] void refuse() const {
        throw InputError(name_, "this is not a binned GSHHG shoreline, or it is damaged");
    }

    std::vector<int> read(const char* variable, GUInt64 start, std::size_t count) const {
        const std::shared_ptr<GDALMDArray> array = dataset_->GetRootGroup()->OpenMDArray(variable);
        if (!array || count > array->GetTotalElementsCount()) refuse();
        std::vector<int> values(count);
        if (!array->Read(&start, &count, nullptr, nullptr, GDALExtendedDataType::Create(GDT_Int32),
                         values.data()))
            refuse();
        return values;
    }

    std::string name_;
    GDALDatasetUniquePtr dataset_;
};

/// Every shore that is crossed changes water to land or back. The way to a cell goes from the bin's corner
/// up its west side, and then along the cell's row.
void fill_bin(Raster& water, const ShoreBins& bins, Point south_west) {
    const Frame& frame = water.frame;
    const auto height_of = [&](int row) {
        return (frame.north_west.y - (row + 0.5) * frame.cell_m - south_west.y) / bins.side;
    };
    const auto row_at = [&](double height) {
        return std::clamp(static_cast<int>(std::ceil(
                              (frame.north_west.y - south_west.y - height * bins.side) / frame.cell_m - 0.5)),
                          0, frame.rows);
    };
    const auto column_at = [&](double across) {
        return std::clamp(static_cast<int>(std::ceil(
                              (south_west.x + across * bins.side - frame.north_west.x) / frame.cell_m - 0.5)),
                          0, frame.columns);
    };

    const std::size_t bin = bins.bin_at(south_west);
    std::vector<std::vector<int>> crossings(static_cast<std::size_t>(frame.rows));
    const auto cross = [&](Point a, Point b) {
        for (int row = row_at(std::max(a.y, b.y)); row < row_at(std::min(a.y, b.y)); ++row)
            crossings[static_cast<std::size_t>(row)].push_back(
                column_at(std::lerp(a.x, b.x, (height_of(row) - a.y) / (b.y - a.y))));
    };
    if (bins.corner_is_water(bin)) cross({0, 0}, {0, 1});
    for (const Ring& shore : bins.shores(bin)) {
        for (std::size_t i = 1; i < shore.size(); ++i) cross(shore[i - 1], shore[i]);
        for (const Point end : {shore.front(), shore.back()}) {
            if (end.x == 0) cross(end, {0, 1});
        }
    }

    for (int row = row_at(1); row < row_at(0); ++row) {
        std::vector<int>& columns = crossings[static_cast<std::size_t>(row)];
        columns.push_back(column_at(1));
        std::sort(columns.begin(), columns.end());
        const auto first = water.values.begin() + std::ptrdiff_t{row} * frame.columns;
        for (std::size_t i = 1; i < columns.size(); i += 2)
            std::fill(first + columns[i - 1], first + columns[i], 1.0F);
    }
}

}  // namespace

Raster water_of_shoreline(const std::filesystem::path& file, const Box& box, double step) {
    const ShoreBins bins(file);
    Raster water{frame_over(box, step, wgs84()), {}};
    water.values.resize(water.frame.size());
    for (auto y = static_cast<int>(std::floor(std::max(box.south, -90.0) / bins.side));
         y * bins.side < std::min(box.north, 90.0); ++y) {
        for (auto x = static_cast<int>(std::floor(box.west / bins.side)); x * bins.side < box.east; ++x)
            fill_bin(water, bins, {x * bins.side, y * bins.side});
    }
    return water;
}

}  // namespace baysim::gis
