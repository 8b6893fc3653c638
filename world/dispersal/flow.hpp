#pragma once

#include <vector>

#include "baysim/world/dispersal/channel.hpp"

namespace baysim {

/// A drift as it crosses the borders of grounds, in metres over the larvae's time adrift.
struct Flow {
    /// The side of a cell, where the bay meets the open sea or the map's edge.
    struct Opening {
        Cell cell;
        unsigned heading;
        double outward = 0;
    };

    std::vector<Point> within;   ///< each ground's mean, as it was given
    std::vector<double> onward;  ///< over each of Grounds::borders
    std::vector<Opening> openings;

    /// If the drift is a flow of water, this is the nearest one that crosses no coast, and that takes from
    /// each ground as much as it brings. So even larvae stay even, whatever coast the drift was made for.
    Flow(const Grounds& grounds, const Drift& drift);

    /// Each ground's mean drift, from what crosses its borders.
    std::vector<Point> carried(const Grounds& grounds) const;

private:
    void fit_to_coast(const Grounds& grounds);
};

/// Along the grid's x and y, for a heading that is not diagonal.
Point way_of(unsigned heading);
bool is_beyond_the_bay(Terrain terrain);

}  // namespace baysim
