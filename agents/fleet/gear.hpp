#pragma once

#include <array>
#include <span>
#include <vector>

#include "baysim/agents/fleet/waters.hpp"
#include "baysim/agents/logbook.hpp"
#include "baysim/world/bearings.hpp"
#include "baysim/world/ecology/seabed.hpp"

namespace baysim {

/// What one tow did.
struct Tow {
    Cell start = 0;
    Cell end = 0;  ///< where it stopped or first turned
    double tonnes = 0;
    double cover = 0;        ///< mean, of the invader
    double time_left = 0;    ///< as a share of the whole, if the water was too small for it
    double time_spared = 0;  ///< the same, since the quota was reached first
    double worth = 0;        ///< as Seabed::Fished has them
    double killed = 0;
};

/// A scallop dredge at work. It takes the same share of every cell of a straight strip, which is as wide as
/// it must be to keep that share under a half. It turns about at the coast or a closure and comes back
/// alongside its own track, so tows that start anywhere stay evenly spread right up to the shore.
class Gear {
public:
    struct Order {
        double length;       ///< of the strip, in sides of a cell
        double swept_cells;  ///< the area that the gear covers
        double hours;
        double quota;  ///< t
    };

    /// A tow, laid out ahead of its making.
    class Job {
    public:
        /// From an open cell, on the bearing that the random word `luck` picks.
        Job(const Waters& waters, Cell start, std::uint32_t luck, const Order& asked);

        /// The cells of a short tow in one lane that never turns, as most are; otherwise none.
        std::span<const Cell> plain_lane() const { return {cells_.data(), plain_steps_}; }

        Line line;
        Order order;
        std::int64_t steps = 0;  ///< in each lane
        std::int64_t lanes = 0;
        Tow done;

    private:
        std::size_t plain_steps_ = 0;
        std::array<Cell, 32> cells_;
    };

    /// Fills in what was `done`.
    void tow(Job& job, const Waters& waters, Seabed& seabed, Logbook& logbook);

    /// Does just what tow() would do for each in turn, with those in separate parts of the bay on threads.
    /// The native must have no ages.
    static void tow_all(std::span<Job> jobs, const Waters& waters, Seabed& seabed, Logbook& logbook);

    /// The cell with the most of the invader, on the first leg of a tow along this line.
    static Cell densest_cell(const Line& line, const Tow& tow, const Seabed& seabed);

private:
    std::vector<Cell> lane_;  // working space
};

}  // namespace baysim
