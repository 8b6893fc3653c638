#pragma once

#include <memory>
#include <string>
#include <vector>

#include "baysim/sim/input/map_file.hpp"
#include "baysim/sim/scenario/scenario.hpp"

namespace baysim {

/// A box, and the projection that its coordinates are in.
struct PlacedBox {
    gis::Box box;
    std::string projection;
};

/// The map that gives the grid its place, opened, and the frame that is chosen for it.
struct BaySource {
    /// The scenario must have a key_in(). No raster's cells are read.
    BaySource(const Scenario& scenario, Remarks& remarks);

    /// "bay.map", or else "bay.depth"; empty if the bay is a rectangle.
    static std::string key_in(const Scenario& scenario);

    /// A key's four numbers or two, in degrees if they could be and the map has a projection.
    PlacedBox given_box(const Scenario& scenario, const std::string& key, std::size_t count) const;
    /// The note that says `how` the file was read, and what grid came of it.
    std::string note(const std::string& how) const;

    MapFile file;
    std::unique_ptr<gis::RasterSource> raster;  ///< or else shapes
    std::vector<gis::Shape> shapes;
    std::string projection;  ///< of the file
    PlacedBox region;        ///< the part of the map that is wanted, which the frame covers
    Frame frame;
};

}  // namespace baysim
