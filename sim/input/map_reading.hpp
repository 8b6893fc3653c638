#pragma once

#include <string>
#include <vector>

#include "baysim/sim/input/map_file.hpp"
#include "baysim/world/grid.hpp"

namespace baysim {

/// What a map is wanted for.
struct MapPurpose {
    enum class Quantity {
        level,   ///< such as depth: a cell gets the mean of what is known of it
        cover,   ///< a share of the ground, or a biomass; its total is conserved
        biomass  ///< or a pattern for it; its total is conserved
    };

    Quantity quantity = Quantity::level;
    double low = -1e15;  ///< of a level
    double high = 1e15;
    double reach_m = 0;     ///< of a survey's stations; 0 takes it from their spacing
    bool observed = false;  ///< to be compared with a run: nothing is interpolated, and no data is not 0
};

/// A map on the bay's grid.
struct MapReading {
    Field values;                  ///< NaN in cells of the bay that the map says nothing of
    bool is_biomass = false;       ///< in t/ha
    bool is_presence = false;      ///< only whether there is any was known
    std::vector<Cell> stations{};  ///< of a survey
    Remarks remarks{};

    /// Over the bay's cells that have a value.
    double total(const Grid& grid) const;
};

/// The units that a map of cover may have; those of biomass are the last four.
const std::vector<std::string>& cover_units();

/// Brings a raster, polygons or survey points onto the grid, and says in the remarks what it did.
MapReading read_map(const MapFile& file, const Grid& grid, const MapPurpose& purpose);

/// How a raster's cells differ from a frame's, as "cells of 30 × 50 m, south up", or "" if they do not.
std::string regridding(const gis::RasterSource& source, const Frame& frame, Remarks& remarks);

}  // namespace baysim
