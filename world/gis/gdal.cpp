#include "baysim/world/gis/gdal.hpp"

#include <array>
#include <mutex>

#include <gdal_frmts.h>
#include <ogr_srs_api.h>
#include <ogrsf_frmts.h>

#include "baysim/world/error.hpp"

namespace baysim::gis {

void start_gdal() {
    static std::once_flag once;
    std::call_once(once, [] {
        CPLSetErrorHandler(CPLQuietErrorHandler);
        CPLSetConfigOption("GDAL_PAM_ENABLED", "NO");
        OSRSetPROJEnableNetwork(FALSE);
        GDALRegister_GTiff();
        GDALRegister_AAIGrid();
        GDALRegister_netCDF();
        GDALRegister_MEM();
        RegisterOGRGeoJSON();
        RegisterOGRShape();
        RegisterOGRGeoPackage();
    });
}

GDALDatasetUniquePtr open_map(const std::filesystem::path& file, unsigned kind) {
    static constexpr std::array<const char*, 7> drivers{"GTiff",          "AAIGrid", "netCDF", "GeoJSON",
                                                        "ESRI Shapefile", "GPKG",    nullptr};
    start_gdal();
    std::error_code error;
    if (!std::filesystem::is_regular_file(file, error)) throw InputError(file.string(), "no such file");
    GDALDatasetUniquePtr dataset(
        GDALDataset::Open(std::filesystem::canonical(file).c_str(), kind | GDAL_OF_READONLY, drivers.data()));
    if (!dataset) {
        throw InputError(file.string(),
                         kind == GDAL_OF_RASTER
                             ? "this is not a GeoTIFF, ESRI ASCII or NetCDF raster, or it is damaged"
                             : "this is not a GeoJSON, shapefile or GeoPackage, or it is damaged");
    }
    return dataset;
}

OGRSpatialReference reference_of(const std::string& wkt) {
    OGRSpatialReference reference(wkt.c_str());
    reference.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return reference;
}

std::string wkt_of(const OGRSpatialReference* reference) {
    if (reference == nullptr || reference->IsEmpty()) return "";
    char* text = nullptr;
    reference->exportToWkt(&text);
    std::string wkt = text != nullptr ? text : "";
    CPLFree(text);
    return wkt;
}

}  // namespace baysim::gis
