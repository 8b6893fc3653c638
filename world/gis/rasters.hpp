#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "baysim/world/raster.hpp"

namespace baysim::gis {

/// The frame that covers a raster with square cells of `cell_m`, or of the raster's own size if that is 0.
Frame frame_over(const std::filesystem::path& file, double cell_m);

/// How the source cells within a cell combine: the commonest value, or the mean weighted by area.
enum class Resampling { commonest, mean };

/// One band, counted from 1, brought onto a frame.
Raster read_raster(const std::filesystem::path& file, int band, const Frame& frame, Resampling resampling);

/// The bytes of a compressed GeoTIFF.
std::string to_geotiff(const Raster& raster, const std::string& description, const std::string& unit);

}  // namespace baysim::gis
