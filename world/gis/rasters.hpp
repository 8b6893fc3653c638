#pragma once

#include <filesystem>
#include <functional>
#include <span>
#include <string>

#include "baysim/world/gis/files.hpp"

namespace baysim::gis {

/// The square cells that cover a box from its north-west corner. Counts too large to use are capped.
Frame frame_over(const Box& box, double cell_m, std::string projection);

/// The same for a GeoTIFF or NetCDF raster in metres, with its own size of cell if `cell_m` is 0.
Frame frame_over(const std::filesystem::path& file, double cell_m);

/// The part of a raster's cell that lies in a cell of a frame.
struct Overlap {
    float value;
    double area;  ///< in cells of the raster
};

/// Told a cell's index in the frame, the cells with data that it overlaps, and its own area in such cells.
using OverlapVisitor = std::function<void(std::size_t, std::span<const Overlap>, double)>;

/// Visits each cell of a frame that has data under it. Overlaps are exact areas, so a cell of the raster is
/// shared out whole, whatever the projections. Edges within 0.0001 of a cell of each other count as one.
void visit_overlaps(RasterSource& source, int band, const Frame& frame, const OverlapVisitor& visit);

/// How the source cells within a cell combine: the commonest value, or the mean weighted by area.
enum class Resampling { commonest, mean };

/// One band of a GeoTIFF or NetCDF raster, counted from 1, brought onto a frame.
Raster read_raster(const std::filesystem::path& file, int band, const Frame& frame, Resampling resampling);

/// The bytes of a compressed GeoTIFF.
std::string to_geotiff(const Raster& raster, const std::string& description, const std::string& unit);

}  // namespace baysim::gis
