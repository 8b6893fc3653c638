#pragma once

#include <string>
#include <string_view>
#include <vector>

// Rasters as other programs hold them in memory, on no grid of ours.
namespace baysim::gis {

struct LooseRaster {
    std::vector<double> x;       ///< the centres of the columns, evenly spaced either way
    std::vector<double> y;       ///< and of the rows
    std::vector<double> values;  ///< by rows; NaN is no data
    std::string projection{};    ///< as WKT, a PROJ string or an EPSG code; empty if unknown
    std::string label{};
    std::string unit{};
};

/// The bytes of a GeoTIFF, north up. `name` stands for the raster in messages.
std::string to_geotiff(const LooseRaster& raster, const std::string& name);

/// The first band of a GeoTIFF that baysim wrote.
LooseRaster from_geotiff(std::string_view bytes, const std::string& name);

}  // namespace baysim::gis
