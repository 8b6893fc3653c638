#pragma once

#include <filesystem>
#include <functional>
#include <span>
#include <string>

#include "baysim/world/gis/files.hpp"

namespace baysim::gis {

/// The square cells that cover a box from its north-west corner. Counts too large to use are capped.
Frame frame_over(const Box& box, double cell_m, std::string projection);

/// The part of a raster's cell that lies in a cell of a frame.
struct Overlap {
    float value;
    double area;  ///< in cells of the raster
};

/// Weighted by area.
double mean_of(std::span<const Overlap> overlaps);

/// Told a cell's index in the frame, the cells with data that it overlaps, and its own area in such cells.
using OverlapVisitor = std::function<void(std::size_t, std::span<const Overlap>, double)>;

/// Visits each cell of a frame that has data under it. Overlaps are exact areas, so a cell of the raster is
/// shared out whole, whatever the projections. Edges within 0.0001 of a cell of each other count as one.
void visit_overlaps(RasterSource& source, int band, const Frame& frame, const OverlapVisitor& visit);

/// The first band of a GeoTIFF on a frame: in each cell, the mean of the data under it.
Raster read_raster(const std::filesystem::path& file, const Frame& frame);

/// The bytes of a compressed GeoTIFF.
std::string to_geotiff(const Raster& raster, const std::string& description, const std::string& unit);

}  // namespace baysim::gis
