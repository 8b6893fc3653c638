#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include "baysim/world/error.hpp"
#include "baysim/world/gis/gdal.hpp"
#include "baysim/world/gis/projection.hpp"

namespace baysim::gis {
namespace {

using NetcdfArray = std::shared_ptr<GDALMDArray>;

std::string text_of(const GDALMDArray& array, const char* attribute) {
    const std::shared_ptr<GDALAttribute> found = array.GetAttribute(attribute);
    const char* text = found ? found->ReadAsString() : nullptr;
    return text != nullptr ? text : "";
}

/// 'x', 'y', 't' or 0, by what its coordinate variable says of itself or else by its name.
char sense_of(const GDALDimension& dimension) {
    const NetcdfArray values = dimension.GetIndexingVariable();
    const CPLString unit = CPLString(values ? values->GetUnit() : "").tolower();
    const CPLString name = CPLString(dimension.GetName()).tolower();
    if (name.starts_with("time") || unit.find(" since ") != std::string::npos) return 't';
    if (!values) return 0;
    const std::string standard = text_of(*values, "standard_name");
    if (standard.starts_with("grid_l")) return 0;  // about a rotated pole
    if (unit.starts_with("degree") && unit.ends_with("east")) return 'x';
    if (unit.starts_with("degree") && unit.ends_with("north")) return 'y';
    if (standard == "longitude" || standard == "projection_x_coordinate" || name == "x" ||
        name.starts_with("lon") || name == "easting")
        return 'x';
    return standard == "latitude" || standard == "projection_y_coordinate" || name == "y" ||
                   name.starts_with("lat") || name == "northing"
               ? 'y'
               : 0;
}

void collect_maps(const GDALGroup& group, std::vector<NetcdfArray>& maps, std::vector<std::string>& names) {
    for (const std::string& name : group.GetMDArrayNames()) {
        NetcdfArray array = group.OpenMDArray(name);
        if (!array || array->GetDataType().GetClass() != GEDTC_NUMERIC) continue;
        std::string senses;
        for (const auto& dimension : array->GetDimensions()) senses += sense_of(*dimension);
        const std::string standard = text_of(*array, "standard_name");
        if (std::count(senses.begin(), senses.end(), 'x') != 1 ||
            std::count(senses.begin(), senses.end(), 'y') != 1 || standard == "longitude" ||
            standard == "latitude")
            continue;
        maps.push_back(std::move(array));
        names.push_back(name);
    }
    for (const std::string& name : group.GetGroupNames()) {
        if (const std::shared_ptr<GDALGroup> inner = group.OpenGroup(name)) collect_maps(*inner, maps, names);
    }
}

std::vector<double> coordinates_of(const GDALDimension& dimension, const std::string& file) {
    const NetcdfArray variable = dimension.GetIndexingVariable();
    if (dimension.GetSize() == 0 || dimension.GetSize() > 10'000'000)
        throw InputError(
            file, fmt::format("the dimension {} must have from 1 to 10 million values", dimension.GetName()));
    std::vector<double> values(dimension.GetSize());
    std::iota(values.begin(), values.end(), 0);
    if (!variable) return values;
    const GUInt64 start = 0;
    const std::size_t count = values.size();
    if (!variable->Read(&start, &count, nullptr, nullptr, GDALExtendedDataType::Create(GDT_Float64),
                        values.data()))
        throw InputError(file, "the file is damaged or cut short");
    const double metres = variable->GetUnit() == "km" ? 1000 : 1;
    for (double& value : values) value = (value * variable->GetScale() + variable->GetOffset()) * metres;
    return values;
}

/// Even cells along one coordinate, from its least value up, and the file's index for each.
struct EvenAxis {
    double edge = 0;
    double step = 0;
    std::vector<std::size_t> indices;

    /// Uneven values get cells so much finer that none is misplaced by an eighth of the least gap.
    EvenAxis(const std::vector<double>& values, const std::string& file) {
        std::vector<std::size_t> order(values.size());
        std::iota(order.begin(), order.end(), 0);
        if (!std::all_of(values.begin(), values.end(), [](double value) { return std::abs(value) < 1e12; }))
            throw InputError(file, "a coordinate has no value");
        std::sort(order.begin(), order.end(),
                  [&](std::size_t a, std::size_t b) { return values[a] < values[b]; });
        const auto at = [&](std::size_t i) { return values[order[i]]; };
        const std::size_t last = order.size() - 1;
        step = last > 0 ? (at(last) - at(0)) / static_cast<double>(last) : 0;
        edge = at(0) - step / 2;
        double least = step;
        double stray = 0;
        for (std::size_t i = 1; i <= last; ++i) {
            least = std::min(least, at(i) - at(i - 1));
            stray = std::max(stray, std::abs(at(i) - at(0) - step * static_cast<double>(i)));
        }
        if (last > 0 && least == 0) throw InputError(file, "a coordinate has one value twice");
        if (stray <= 0.02 * step) {
            indices = std::move(order);
            return;
        }
        edge = at(0) - (at(1) - at(0)) / 2;
        const double span = at(last) + (at(last) - at(last - 1)) / 2 - edge;
        indices.resize(static_cast<std::size_t>(std::min(std::ceil(4 * span / least), 2e7)));
        step = span / static_cast<double>(indices.size());
        for (std::size_t cell = 0, i = 0; cell < indices.size(); ++cell) {
            while (i < last && edge + (static_cast<double>(cell) + 0.5) * step > (at(i) + at(i + 1)) / 2) ++i;
            indices[cell] = order[i];
        }
    }
};

class NetcdfRaster final : public RasterSource {
public:
    NetcdfRaster(GDALDatasetUniquePtr dataset, NetcdfArray array, const std::string& file)
        : dataset_(std::move(dataset)), array_(std::move(array)) {
        name = file;
        format = "NetCDF";
        unit = array_->GetUnit();
        standard_name = text_of(*array_, "standard_name");
        has_own_scale = array_->GetScale() != 1 || array_->GetOffset() != 0;
        for (std::size_t i = 0; i < array_->GetDimensionCount(); ++i) {
            const char sense = sense_of(*array_->GetDimensions()[i]);
            if (sense == 'x') x_ = i;
            if (sense == 'y') y_ = i;
            if (sense != 'x' && sense != 'y') others_.push_back(i);
        }
        place();
        count_bands();
        read_marks();
    }

private:
    const GDALDimension& dimension(std::size_t i) const { return *array_->GetDimensions()[i]; }

    void place() {
        std::vector<double> x = coordinates_of(dimension(x_), name);
        const std::vector<double> y = coordinates_of(dimension(y_), name);
        const bool in_degrees =
            CPLString(dimension(x_).GetIndexingVariable()->GetUnit()).tolower().starts_with("degree");
        projection = wkt_of(array_->GetSpatialRef().get());
        if (in_degrees && !is_in_degrees(projection)) projection = wgs84();
        for (std::size_t i = 1; i < x.size() && is_in_degrees(projection); ++i)
            x[i] = longitude_near(x[i], x[i - 1]);

        EvenAxis across(x, name);
        EvenAxis up(y, name);
        if (across.step == 0 && up.step == 0)
            throw InputError(name, "it has one cell, whose size it does not give");
        for (EvenAxis* lone : {&across, &up}) {
            if (lone->step > 0) continue;
            lone->step = std::max(across.step, up.step);
            lone->edge -= lone->step / 2;
        }
        columns = static_cast<int>(across.indices.size());
        rows = static_cast<int>(up.indices.size());
        transform = {across.edge, across.step, 0, up.edge + rows * up.step, 0, -up.step};
        is_resampled = across.indices.size() != x.size() || up.indices.size() != y.size();
        if (is_resampled)
            notes.emplace_back("its coordinates are unevenly spaced, and each value was placed by its own");
        columns_ = std::move(across.indices);
        rows_.assign(up.indices.rbegin(), up.indices.rend());
    }

    /// The last dimension changes fastest from band to band.
    void count_bands() {
        std::vector<int> at_top{0};
        for (const std::size_t i : others_) {
            const std::vector<double> values = coordinates_of(dimension(i), name);
            if (static_cast<double>(values.size()) * bands > 1e7)
                throw InputError(name, "it has over 10 million bands, which is the limit");
            const auto size = static_cast<int>(values.size());
            const auto top = std::min_element(values.begin(), values.end(),
                                              [](double a, double b) { return std::abs(a) < std::abs(b); });
            std::vector<int> more;
            for (const int band : at_top) {
                for (int index = 0; index < size; ++index) {
                    if (sense_of(dimension(i)) == 't' || index == top - values.begin())
                        more.push_back(band * size + index);
                }
            }
            at_top = std::move(more);
            bands *= size;
            if (size > 1)
                bands_are +=
                    fmt::format("{}{} of {}", bands_are.empty() ? "" : " × ", size, dimension(i).GetName());
        }
        for (const int band : at_top) times_at_top.push_back(band + 1);
    }

    void read_marks() {
        const auto numbers = [&](const char* attribute) {
            const std::shared_ptr<GDALAttribute> found = array_->GetAttribute(attribute);
            return found ? found->ReadAsDoubleArray() : std::vector<double>{};
        };
        marks_ = numbers("missing_value");
        bool has_mark = false;
        const double mark = array_->GetNoDataValueAsDouble(&has_mark);
        if (has_mark) marks_.push_back(mark);
        const GDALDataType type = array_->GetDataType().GetNumericDataType();
        // NetCDF's own marks for what was never written.
        if (!has_mark && (type == GDT_Int16 || type == GDT_Int32))
            marks_.push_back(type == GDT_Int16 ? -32767 : -2147483647);
        const std::vector<double> range = numbers("valid_range");
        if (range.size() == 2) valid_ = {range[0], range[1]};
        for (const double least : numbers("valid_min")) valid_[0] = least;
        for (const double most : numbers("valid_max")) valid_[1] = most;
    }

    void fetch(int band, int row, int first_column, std::span<double> values) override {
        const auto wanted =
            std::span(columns_).subspan(static_cast<std::size_t>(first_column), values.size());
        const auto ends = std::minmax_element(wanted.begin(), wanted.end());
        std::vector<GUInt64> start(array_->GetDimensionCount());
        std::vector<std::size_t> count(start.size(), 1);
        start[x_] = *ends.first;
        count[x_] = *ends.second - *ends.first + 1;
        start[y_] = rows_[static_cast<std::size_t>(row)];
        auto rest = static_cast<GUInt64>(band - 1);
        for (auto i = others_.rbegin(); i != others_.rend(); rest /= dimension(*i++).GetSize())
            start[*i] = rest % dimension(*i).GetSize();

        std::vector<double> stored(count[x_]);
        if (!array_->Read(start.data(), count.data(), nullptr, nullptr,
                          GDALExtendedDataType::Create(GDT_Float64), stored.data()))
            throw InputError(name, fmt::format("the file is damaged or cut short at row {}", row + 1));
        const double scale = array_->GetScale();
        const double offset = array_->GetOffset();
        for (std::size_t i = 0; i < values.size(); ++i) {
            const double raw = stored[wanted[i] - *ends.first];
            const bool is_marked =
                std::any_of(marks_.begin(), marks_.end(), [&](double mark) { return is_mark(raw, mark); });
            values[i] = !is_marked && raw >= valid_[0] && raw <= valid_[1] ? raw * scale + offset : NAN;
        }
    }

    GDALDatasetUniquePtr dataset_;
    NetcdfArray array_;
    std::size_t x_ = 0;  // among the dimensions
    std::size_t y_ = 0;
    std::vector<std::size_t> others_;
    std::vector<std::size_t> columns_;  // the file's index for each
    std::vector<std::size_t> rows_;
    std::vector<double> marks_;
    std::array<double, 2> valid_{-1e30, 1e30};
};

}  // namespace

std::unique_ptr<RasterSource> open_netcdf(const LocalFile& file, const std::string& layer,
                                          const std::string& layer_option) {
    GDALDatasetUniquePtr dataset = open_map(file, GDAL_OF_MULTIDIM_RASTER);
    std::vector<NetcdfArray> maps;
    std::vector<std::string> names;
    collect_maps(*dataset->GetRootGroup(), maps, names);
    if (maps.empty())
        throw InputError(file.name(),
                         "no variable lies on two coordinates of place. A curvilinear or unstructured grid "
                         "is no raster; export it on a regular one");
    NetcdfArray chosen = maps[choose_layer(names, layer, file.name(), layer_option)];
    return std::make_unique<NetcdfRaster>(std::move(dataset), std::move(chosen), file.name());
}

}  // namespace baysim::gis
