#include "baysim/world/gis/loose_raster.hpp"

#include <array>
#include <cmath>

#include <fmt/format.h>

#include "baysim/world/error.hpp"
#include "baysim/world/gis/gdal.hpp"

namespace baysim::gis {
namespace {

/// A name in GDAL's private file system, which goes with the object.
struct NameInMemory {
    std::string path = fmt::format("/vsimem/{}.tif", static_cast<const void*>(this));

    ~NameInMemory() { VSIUnlink(path.c_str()); }
};

double even_step(const std::vector<double>& centres, const char* axis, const std::string& name) {
    if (centres.size() < 2)
        throw InputError(name,
                         fmt::format("a map needs two cells or more along {}, to tell their size", axis));
    const double step = (centres.back() - centres.front()) / static_cast<double>(centres.size() - 1);
    for (std::size_t i = 0; i < centres.size(); ++i) {
        // Coordinates are often kept in single precision.
        if (std::abs(centres[i] - centres.front() - step * static_cast<double>(i)) < 0.02 * std::abs(step))
            continue;
        throw InputError(name,
                         fmt::format("its {} coordinates are not evenly spaced; put it on an even grid, or "
                                     "give it as a NetCDF file",
                                     axis));
    }
    return step;
}

}  // namespace

std::string to_geotiff(const LooseRaster& raster, const std::string& name) {
    const double east = even_step(raster.x, "x", name);
    const double north = even_step(raster.y, "y", name);
    if (raster.values.size() != raster.x.size() * raster.y.size())
        throw InputError(name, "it does not have one value for each pair of coordinates");
    start_gdal();
    OGRSpatialReference reference;
    reference.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    if (!raster.projection.empty() &&
        reference.SetFromUserInput(raster.projection.c_str(),
                                   OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) != OGRERR_NONE)
        throw InputError(name,
                         fmt::format("its projection, \"{:.80}\", is not understood", raster.projection));

    const auto columns = static_cast<int>(raster.x.size());
    const auto rows = static_cast<int>(raster.y.size());
    const NameInMemory file;
    {
        const std::array<const char*, 2> options{"COMPRESS=DEFLATE", nullptr};
        const GDALDatasetUniquePtr dataset(GetGDALDriverManager()->GetDriverByName("GTiff")->Create(
            file.path.c_str(), columns, rows, 1, GDT_Float64, options.data()));
        std::array transform{std::min(raster.x.front(), raster.x.back()) - std::abs(east) / 2,
                             std::abs(east),
                             0.0,
                             std::max(raster.y.front(), raster.y.back()) + std::abs(north) / 2,
                             0.0,
                             -std::abs(north)};
        if (!dataset || dataset->SetGeoTransform(transform.data()) != CE_None)
            throw std::runtime_error(CPLGetLastErrorMsg());
        if (!raster.projection.empty()) dataset->SetSpatialRef(&reference);
        GDALRasterBand* band = dataset->GetRasterBand(1);
        band->SetNoDataValue(NAN);
        band->SetUnitType(raster.unit.c_str());
        for (int row = 0; row < rows; ++row) {
            const auto first =
                raster.values.begin() + std::ptrdiff_t{north < 0 ? row : rows - 1 - row} * columns;
            std::vector<double> line(first, first + columns);
            if (east < 0) std::reverse(line.begin(), line.end());
            if (band->RasterIO(GF_Write, 0, row, columns, 1, line.data(), columns, 1, GDT_Float64, 0, 0) !=
                CE_None)
                throw std::runtime_error(CPLGetLastErrorMsg());
        }
    }
    vsi_l_offset size = 0;
    const GByte* bytes = VSIGetMemFileBuffer(file.path.c_str(), &size, FALSE);
    return {reinterpret_cast<const char*>(bytes), size};
}

LooseRaster from_geotiff(std::string_view bytes, const std::string& name) {
    start_gdal();
    const NameInMemory file;
    // It is only read.
    VSIFCloseL(VSIFileFromMemBuffer(
        file.path.c_str(), reinterpret_cast<GByte*>(const_cast<char*>(bytes.data())), bytes.size(), FALSE));
    constexpr std::array<const char*, 2> drivers{"GTiff", nullptr};
    const GDALDatasetUniquePtr dataset(
        GDALDataset::Open(file.path.c_str(), GDAL_OF_RASTER | GDAL_OF_READONLY, drivers.data()));
    std::array<double, 6> transform{};
    if (!dataset || dataset->GetGeoTransform(transform.data()) != CE_None)
        throw InputError(name, "this is not a GeoTIFF, or it is damaged");

    const int columns = dataset->GetRasterXSize();
    const int rows = dataset->GetRasterYSize();
    GDALRasterBand* band = dataset->GetRasterBand(1);
    LooseRaster raster{
        {}, {}, {}, wkt_of(dataset->GetSpatialRef()), band->GetDescription(), band->GetUnitType()};
    for (int column = 0; column < columns; ++column)
        raster.x.push_back(transform[0] + (column + 0.5) * transform[1]);
    for (int row = 0; row < rows; ++row) raster.y.push_back(transform[3] + (row + 0.5) * transform[5]);
    raster.values.resize(raster.x.size() * raster.y.size());
    if (band->RasterIO(GF_Read, 0, 0, columns, rows, raster.values.data(), columns, rows, GDT_Float64, 0,
                       0) != CE_None)
        throw InputError(name, "this GeoTIFF is damaged");
    return raster;
}

}  // namespace baysim::gis
