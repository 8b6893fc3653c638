#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace baysim {

/// Map coordinates: metres east and north.
struct Point {
    double x = 0;
    double y = 0;
};

/// Square cells on the map, with row 0 in the north.
struct Frame {
    int columns = 0;
    int rows = 0;
    double cell_m = 0;
    Point north_west;
    std::string projection;  ///< as WKT; empty for a generated map

    std::size_t size() const { return static_cast<std::size_t>(columns) * static_cast<std::size_t>(rows); }
};

/// Values by rows from the north-west; NaN is no data.
struct Raster {
    Frame frame;
    std::vector<float> values;
};

}  // namespace baysim
