#include "baysim/world/gis/rasters.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>
#include <gdalwarper.h>

#include "baysim/world/error.hpp"
#include "baysim/world/gis/gdal.hpp"

namespace baysim::gis {
namespace {

GDALDatasetUniquePtr create_raster(const char* driver, const std::string& name, const Raster& raster,
                                   CSLConstList options = nullptr) {
    start_gdal();
    const Frame& frame = raster.frame;
    GDALDatasetUniquePtr dataset(GetGDALDriverManager()->GetDriverByName(driver)->Create(
        name.c_str(), frame.columns, frame.rows, 1, GDT_Float32, options));
    std::array transform{frame.north_west.x, frame.cell_m, 0.0, frame.north_west.y, 0.0, -frame.cell_m};
    if (!dataset || dataset->SetGeoTransform(transform.data()) != CE_None)
        throw std::runtime_error(CPLGetLastErrorMsg());
    if (!frame.projection.empty()) dataset->SetProjection(frame.projection.c_str());
    dataset->GetRasterBand(1)->SetNoDataValue(NAN);
    return dataset;
}

void transfer(GDALDataset& dataset, GDALRWFlag direction, const Raster& raster) {
    const Frame& frame = raster.frame;
    if (dataset.GetRasterBand(1)->RasterIO(direction, 0, 0, frame.columns, frame.rows,
                                           const_cast<float*>(raster.values.data()), frame.columns,
                                           frame.rows, GDT_Float32, 0, 0) != CE_None) {
        throw std::runtime_error(CPLGetLastErrorMsg());
    }
}

}  // namespace

Frame frame_over(const std::filesystem::path& file, double cell_m) {
    const GDALDatasetUniquePtr dataset = open_map(file, GDAL_OF_RASTER);
    std::array<double, 6> transform{};
    const OGRSpatialReference* reference = dataset->GetSpatialRef();
    if (dataset->GetGeoTransform(transform.data()) != CE_None || transform[2] != 0 || transform[4] != 0 ||
        transform[5] >= 0 ||
        (reference != nullptr && (reference->IsGeographic() != 0 || reference->GetLinearUnits() != 1))) {
        throw InputError(file.string(),
                         "the bay's map must be north up, in a projection whose unit is the metre");
    }
    if (cell_m == 0) cell_m = transform[1];
    const auto count = [&](double metres) {
        return static_cast<int>(std::clamp(std::ceil(metres / cell_m - 1e-6), 1.0, 1e9));
    };
    return {count(dataset->GetRasterXSize() * transform[1]),
            count(-dataset->GetRasterYSize() * transform[5]),
            cell_m,
            {transform[0], transform[3]},
            wkt_of(reference)};
}

Raster read_raster(const std::filesystem::path& file, int band, const Frame& frame, Resampling resampling) {
    const GDALDatasetUniquePtr source = open_map(file, GDAL_OF_RASTER);
    if (band > source->GetRasterCount())
        throw InputError(file.string(),
                         fmt::format("there is no band {}; the file has {}", band, source->GetRasterCount()));
    Raster raster{frame, std::vector<float>(frame.size(), NAN)};
    const GDALDatasetUniquePtr target = create_raster("MEM", "", raster);
    transfer(*target, GF_Write, raster);

    const std::unique_ptr<GDALWarpOptions, decltype(&GDALDestroyWarpOptions)> options(GDALCreateWarpOptions(),
                                                                                      GDALDestroyWarpOptions);
    GDALWarpInitDefaultBandMapping(options.get(), 1);
    options->panSrcBands[0] = band;
    options->eWorkingDataType = GDT_Float64;
    if (GDALReprojectImage(source.get(), nullptr, target.get(), nullptr,
                           resampling == Resampling::mean ? GRA_Average : GRA_Mode, 0, 0, nullptr, nullptr,
                           options.get()) != CE_None) {
        throw InputError(file.string(),
                         fmt::format("cannot be brought onto the bay's grid: {}", CPLGetLastErrorMsg()));
    }
    transfer(*target, GF_Read, raster);
    return raster;
}

std::string to_geotiff(const Raster& raster, const std::string& description, const std::string& unit) {
    const std::string name = fmt::format("/vsimem/{}.tif", static_cast<const void*>(&raster));
    {
        const std::array<const char*, 2> options{"COMPRESS=DEFLATE", nullptr};
        const GDALDatasetUniquePtr dataset = create_raster("GTiff", name, raster, options.data());
        dataset->GetRasterBand(1)->SetDescription(description.c_str());
        dataset->GetRasterBand(1)->SetUnitType(unit.c_str());
        transfer(*dataset, GF_Write, raster);
    }
    vsi_l_offset size = 0;
    const GByte* bytes = VSIGetMemFileBuffer(name.c_str(), &size, FALSE);
    std::string file(reinterpret_cast<const char*>(bytes), size);
    VSIUnlink(name.c_str());
    return file;
}

}  // namespace baysim::gis
