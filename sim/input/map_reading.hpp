#pragma once

#include <vector>

#include "baysim/sim/input/map_units.hpp"
#include "baysim/world/grid.hpp"

namespace baysim {

/// A map on the bay's grid.
struct MapReading {
    Field values;                  ///< NaN in cells of the bay that the map says nothing of
    bool is_biomass = false;       ///< in t/ha
    std::vector<Cell> stations{};  ///< of a survey
    Remarks remarks{};

    /// Over the bay's cells that have a value.
    double total(const Grid& grid) const;
};

/// Brings a raster, polygons or survey points onto the grid, and says in the remarks what it did.
MapReading read_map(const MapFile& file, const Grid& grid, const MapPurpose& purpose);

}  // namespace baysim
