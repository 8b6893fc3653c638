#pragma once

#include <filesystem>
#include <string>

#include <gdal_priv.h>
#include <ogr_spatialref.h>

// What the files of this folder share. Nothing outside it includes GDAL.
namespace baysim::gis {

/// Registers the drivers that baysim uses, once, and turns GDAL's own messages and network access off.
void start_gdal();

/// Opens a local file with one of a fixed list of drivers. `kind` is GDAL_OF_RASTER or GDAL_OF_VECTOR.
GDALDatasetUniquePtr open_map(const std::filesystem::path& file, unsigned kind);

/// With x east and y north, whatever order the projection's authority gives them.
OGRSpatialReference reference_of(const std::string& wkt);

std::string wkt_of(const OGRSpatialReference* reference);

}  // namespace baysim::gis
