#pragma once

#include <string>
#include <vector>

#include "baysim/world/grounds.hpp"
#include "baysim/world/prefetch.hpp"

namespace baysim {

inline constexpr double km_per_nautical_mile = 1.852;

/// A port, and the shortest ways by water between it and the bay. A way is made of straight legs on any
/// bearing, which turn at headlands.
class Port {
public:
    /// `quay` is a cell of the bay. The grounds must outlive the port.
    Port(std::string name, Cell quay, const Grounds& grounds);

    const std::string& name() const { return name_; }
    Cell quay() const { return quay_; }

    bool reaches(Ground ground) const { return km_[ground] >= 0; }
    /// To the ground's centre.
    double km(Ground ground) const { return km_[ground]; }
    /// The next ground on the way home; the port's own ground leads to itself.
    Ground homeward(Ground ground) const;
    /// Every cell from the quay to `cell`; empty if there is no way.
    std::vector<Cell> route(Cell cell) const;

    // For a cell of a ground that it reaches.
    double km_to(Cell cell) const;
    /// Starts to fetch the way from there.
    void prefetch(Cell cell) const { prefetch_memory(&first_sector_[cell >> block_bits_]); }
    /// Where a boat is after a share of the first `most_m` of its way home, or of all of it if it is shorter.
    Cell part_way_home(Cell from, double share, double most_m) const;

private:
    /// Where a way turns. The first is the quay.
    struct Waypoint {
        int column;
        int row;
        double length;  // of the way from here to the quay, in cells
        std::uint32_t next;
    };
    /// Cells of the bay in a sequence, up to `end`, whose ways all make for one waypoint.
    struct Sector {
        Cell end;
        std::uint32_t waypoint;
    };
    class Chart;

    const Waypoint& first_waypoint(Cell cell) const;

    std::string name_;
    Cell quay_;
    const Grounds* grounds_;
    std::vector<Waypoint> waypoints_;
    std::vector<Sector> sectors_;  // in order, over the bay's cells
    unsigned block_bits_ = 0;
    std::vector<std::uint32_t> first_sector_;  // of each block of 2^block_bits_ cells
    std::vector<float> km_;                    // negative where there is no way
};

}  // namespace baysim
