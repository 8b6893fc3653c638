#include <fmt/format.h>

#include "baysim/world/error.hpp"
#include "baysim/world/gis/files.hpp"
#include "baysim/world/gis/gdal.hpp"

namespace baysim::gis {
namespace {

class GdalRaster final : public RasterSource {
public:
    GdalRaster(GDALDatasetUniquePtr dataset, const std::string& file) : dataset_(std::move(dataset)) {
        name = file;
        format = EQUAL(dataset_->GetDriverName(), "GTiff") ? "GeoTIFF" : "NetCDF";
        columns = dataset_->GetRasterXSize();
        rows = dataset_->GetRasterYSize();
        bands = dataset_->GetRasterCount();
        if (bands > 1 && dataset_->GetRasterBand(bands)->GetColorInterpretation() == GCI_AlphaBand) --bands;
        const bool placed = dataset_->GetGeoTransform(transform.data()) == CE_None;
        const double cell_area = transform[1] * transform[5] - transform[2] * transform[4];
        if (!placed || !std::isnormal(cell_area) || !std::isfinite(transform[0] + transform[3]))
            throw InputError(file,
                             "it does not say where its cells lie, or they are not evenly spaced; export it "
                             "as a GeoTIFF on a regular grid");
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
        std::vector<GByte> shown(values.size(), 1);
        if ((band->GetMaskFlags() & GMF_PER_DATASET) != 0) copy(band->GetMaskBand(), shown.data(), GDT_Byte);
        int has_mark = 0;
        double mark = band->GetNoDataValue(&has_mark);
        if (band->GetRasterDataType() == GDT_Float32 && std::abs(mark) < 1e38)
            mark = static_cast<float>(mark);
        const double scale = band->GetScale();
        const double offset = band->GetOffset();
        for (std::size_t i = 0; i < values.size(); ++i) {
            // Programs round the largest float, their usual mark of no data, each in its own way.
            const double value = values[i] * scale + offset;
            const bool missing = (has_mark != 0 && values[i] == mark) || shown[i] == 0;
            values[i] = !missing && std::abs(value) < 1e30 ? value : NAN;
        }
    }

    GDALDatasetUniquePtr dataset_;
};

GDALDatasetUniquePtr open_variable(GDALDataset& container, const std::filesystem::path& file,
                                   const std::string& layer, const std::string& option) {
    std::vector<std::string> variables;
    while (const char* entry =
               CSLFetchNameValue(container.GetMetadata("SUBDATASETS"),
                                 fmt::format("SUBDATASET_{}_NAME", variables.size() + 1).c_str()))
        variables.emplace_back(std::string_view(entry).substr(std::string_view(entry).rfind(':') + 1));
    const std::string& variable = variables[choose_layer(variables, layer, file.string(), option)];
    const std::string path = local_path(file);
    constexpr std::array<const char*, 2> drivers{"netCDF", nullptr};
    GDALDatasetUniquePtr dataset;
    if ((path + variable).find('"') == std::string::npos) {
        dataset.reset(GDALDataset::Open(fmt::format("NETCDF:\"{}\":{}", path, variable).c_str(),
                                        GDAL_OF_RASTER | GDAL_OF_READONLY, drivers.data()));
    }
    if (!dataset || dataset->GetRasterCount() == 0)
        throw InputError(file.string(), fmt::format("the variable \"{}\" cannot be read as a map", variable));
    return dataset;
}

}  // namespace

void RasterSource::read(int band, int row, int first_column, std::span<double> values) {
    fetch(band, row, first_column, values);
    for (double& value : values) {
        if (is_mark(value, nodata)) value = NAN;
    }
}

Box RasterSource::box() const { return Box::of({at(0, 0), at(columns, 0), at(0, rows), at(columns, rows)}); }

std::unique_ptr<RasterSource> open_raster(const std::filesystem::path& file, const std::string& layer,
                                          const std::string& layer_option) {
    GDALDatasetUniquePtr dataset = open_map(file, GDAL_OF_RASTER);
    if (dataset->GetRasterCount() == 0) {
        dataset = open_variable(*dataset, file, layer, layer_option);
    } else if (!layer.empty()) {
        const char* variable = dataset->GetRasterBand(1)->GetMetadataItem("NETCDF_VARNAME");
        if (variable == nullptr)
            throw InputError(file.string(), "a GeoTIFF has bands, and no layers; leave out " + layer_option);
        choose_layer({variable}, layer, file.string(), layer_option);
    }
    return std::make_unique<GdalRaster>(std::move(dataset), file.string());
}

}  // namespace baysim::gis
