#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include <gdal_priv.h>
#include <ogr_geometry.h>
#include <ogr_spatialref.h>

#include "baysim/world/gis/files.hpp"
#include "baysim/world/gis/local_file.hpp"
#include "baysim/world/raster.hpp"

// What the files of this folder share. Nothing outside it includes GDAL.
namespace baysim::gis {

/// Registers the drivers that baysim uses and no others, once, and turns GDAL's own messages, its side files
/// and its network access off.
void start_gdal();

/// The absolute path of a regular local file, which GDAL cannot take for a URL or a virtual path.
std::string local_path(const std::filesystem::path& file);

/// Opens a local file with one of a fixed list of drivers. `kind` is GDAL_OF_RASTER, _MULTIDIM_RASTER or
/// _VECTOR.
GDALDatasetUniquePtr open_map(const LocalFile& file, unsigned kind);

/// A raster in memory or in GDAL's private file system, with one band of floats.
GDALDatasetUniquePtr create_raster(const char* driver, const std::string& name, const Frame& frame,
                                   CSLConstList options = nullptr);

/// With x east and y north, whatever order the projection's authority gives them.
OGRSpatialReference reference_of(const std::string& wkt);

/// Empty for none, and for a local system that is tied to no place.
std::string wkt_of(const OGRSpatialReference* reference);

/// The index of the layer or variable called `wanted`, or of the only one. Otherwise it refuses, and names
/// `option` as the way to choose.
std::size_t choose_layer(const std::vector<std::string>& names, const std::string& wanted,
                         const std::string& file, const std::string& option);

/// The files that would be read with this one, if they were there.
std::vector<std::filesystem::path> companion_names(const std::filesystem::path& file);

/// Adds the pieces of a geometry to a file's shapes, for its next record. Returns their corners.
std::size_t add_shapes(const OGRGeometry& geometry, ShapeFile& file, const std::string& place);

}  // namespace baysim::gis
