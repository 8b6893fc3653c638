#include <algorithm>

#include <fmt/format.h>

#include "baysim/world/error.hpp"
#include "baysim/world/gis/files.hpp"
#include "baysim/world/gis/gdal.hpp"
#include "baysim/world/gis/xml.hpp"

namespace baysim::gis {
namespace {

class GdalRaster final : public RasterSource {
public:
    GdalRaster(GDALDatasetUniquePtr dataset, const std::string& file) : dataset_(std::move(dataset)) {
        name = file;
        format = "GeoTIFF";
        columns = dataset_->GetRasterXSize();
        rows = dataset_->GetRasterYSize();
        bands = dataset_->GetRasterCount();
        if (bands == 0) throw InputError(file, "it holds no map");
        if (bands > 1 && dataset_->GetRasterBand(bands)->GetColorInterpretation() == GCI_AlphaBand)
            alpha_ = dataset_->GetRasterBand(bands--);
        GDALRasterBand* first = dataset_->GetRasterBand(1);
        is_picture = bands >= 3 && first->GetColorInterpretation() == GCI_RedBand;
        has_own_scale = first->GetScale() != 1 || first->GetOffset() != 0;
        if (dataset_->GetGeoTransform(transform.data()) != CE_None) transform = {};
        projection = wkt_of(dataset_->GetSpatialRef());
        unit = dataset_->GetRasterBand(1)->GetUnitType();
        int block_columns = 0;
        int block_rows = 0;
        dataset_->GetRasterBand(1)->GetBlockSize(&block_columns, &block_rows);
        if (1.0 * block_columns * block_rows * bands > 4e8)
            throw InputError(file, "it is stored in blocks of over 400 million values; export it with tiles");
    }

private:
    void fetch(int band_number, int row, int first_column, std::span<double> values) override {
        GDALRasterBand* band = dataset_->GetRasterBand(band_number);
        const auto count = static_cast<int>(values.size());
        const auto copy = [&](GDALRasterBand* from, void* to, GDALDataType type) {
            if (from->RasterIO(GF_Read, first_column, row, count, 1, to, count, 1, type, 0, 0) != CE_None)
                throw InputError(name, fmt::format("the file is damaged or cut short at row {}", row + 1));
        };
        copy(band, values.data(), GDT_Float64);
        std::vector<double> shown(values.size(), 1);
        if (alpha_ != nullptr) {
            copy(alpha_, shown.data(), GDT_Float64);
        } else if ((band->GetMaskFlags() & (GMF_ALL_VALID | GMF_NODATA)) == 0) {
            copy(band->GetMaskBand(), shown.data(), GDT_Float64);
        }

        int has_mark = 0;
        double mark = band->GetNoDataValue(&has_mark);
        if (band->GetRasterDataType() == GDT_Float32 && std::abs(mark) < 1e38)
            mark = static_cast<float>(mark);
        const double scale = band->GetScale();
        const double offset = band->GetOffset();
        for (std::size_t i = 0; i < values.size(); ++i) {
            // Programs round the largest float, their usual mark of no data, each in its own way.
            const double value = values[i] * scale + offset;
            const bool missing = (has_mark != 0 && values[i] == mark) || !(shown[i] > 0);
            values[i] = !missing && std::abs(value) < 1e30 ? value : NAN;
        }
    }

    GDALDatasetUniquePtr dataset_;
    GDALRasterBand* alpha_ = nullptr;
};

}  // namespace

void RasterSource::read(int band, int row, int first_column, std::span<double> values) {
    if (band == 0) {
        // A cell that lacks any time, as one that dries does, has the mean of the rest.
        std::vector<double> part(values.size());
        std::vector<double> counts(values.size());
        std::fill(values.begin(), values.end(), 0);
        for (const int each : averaged) {
            read(each, row, first_column, part);
            for (std::size_t i = 0; i < part.size(); ++i) {
                if (!std::isnan(part[i])) values[i] += (part[i] - values[i]) / ++counts[i];
            }
        }
        for (std::size_t i = 0; i < part.size(); ++i) values[i] = counts[i] > 0 ? values[i] : NAN;
        return;
    }
    fetch(band, row, first_column, values);
    const Correction side = corrections.contains(band) ? corrections.at(band) : Correction{};
    for (double& value : values) {
        value = is_mark(value, side.nodata) ? NAN : value * side.scale + side.offset;
        if (is_mark(value, nodata)) value = NAN;
    }
}

Box RasterSource::box() const { return Box::of({at(0, 0), at(columns, 0), at(0, rows), at(columns, rows)}); }

std::unique_ptr<RasterSource> open_geotiff(const LocalFile& file) {
    return std::make_unique<GdalRaster>(open_map(file, GDAL_OF_RASTER), file.name());
}

void apply_side_file(RasterSource& raster, const std::string& xml, const std::string& name) {
    const XmlDocument document(xml, name);
    const auto number = [&](const Xml& node, const char* tag, double otherwise) {
        const std::string text = node.child(tag).text();
        char* end = nullptr;
        const double value = CPLStrtod(text.c_str(), &end);
        if (*end != 0) throw InputError(name, fmt::format("its {} is not a number", tag));
        return text.empty() ? otherwise : value;
    };
    for (const Xml& band : document.root().children("PAMRasterBand")) {
        const RasterSource::Correction side{number(band, "NoDataValue", NAN), number(band, "Scale", 1),
                                            number(band, "Offset", 0)};
        if (std::isnan(side.nodata) && side.scale == 1 && side.offset == 0) continue;
        if (raster.has_own_scale)
            throw InputError(name,
                             "this side file rescales or masks a raster that has a scale of its own; export "
                             "the two as one GeoTIFF");
        raster.corrections[static_cast<int>(std::strtol(band.attribute("band").c_str(), nullptr, 10))] = side;
    }
    if (const std::string wkt = document.root().child("SRS").text(); !wkt.empty()) {
        const OGRSpatialReference reference = reference_of(wkt);
        raster.projection = wkt_of(&reference);
    }
    const CPLStringList place(
        CSLTokenizeString2(document.root().child("GeoTransform").text().c_str(), ", ", 0));
    for (int i = 0; i < 6 && place.size() == 6; ++i)
        raster.transform.at(static_cast<std::size_t>(i)) = CPLAtof(place[i]);
    raster.notes.push_back(
        fmt::format("its side file {} was honoured", std::filesystem::path(name).filename().string()));
}

}  // namespace baysim::gis
