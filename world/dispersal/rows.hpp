#pragma once

#include <cstddef>
#include <cstdint>

// Vector loops over one row of cells, for the instruction set found at run time. Every set gives the same
// bits. Each may read and write up to Grid::slack values past `count`.
namespace baysim::rows {

/// row += own × centre + side × (its four sides) + corner × (its four corners).
void add_stencil(const float* centre, std::size_t stride, std::size_t count, float own, float side,
                 float corner, float* row);

/// row += value.
void add_value(float value, std::size_t count, float* row);

/// Values that change evenly over some columns.
struct Ramp {
    std::uint32_t first;
    std::uint32_t end;
    float value;  ///< in the first
    float slope;  ///< from one to the next
};

/// row += each ramp's values. The ramps are in order; columns between them get any value.
void add_ramps(const Ramp* ramps, std::size_t count, float* row);

/// Where `draw` puts the columns in which something may have happened.
struct Hits {
    std::uint32_t* columns;
    float* values;
    std::size_t count = 0;
};

/// Above this mean, `draw` leaves a cell's gain to the caller, and marks it with -1.
inline constexpr float largest_mean = 40;

struct Draw {
    const float* invaded;    ///< sites
    const float* hazard;     ///< of each free site
    const float* foundings;  ///< mean number in each cell; may be null
    std::size_t count;
    float sites;  ///< in a cell
    std::uint64_t key;
    std::uint32_t first_cell;
    std::uint32_t step;
};

/// Draws two uniform numbers for each cell from Threefry2x32 at the counter (cell, step). The first gives, by
/// inversion, the binomial number of free sites taken. The second is reported where it is below `foundings`.
void draw(const Draw& row, Hits& gains, Hits& founding_draws);

/// Keeps to the plainest instruction set, or lifts that limit; for tests and benchmarks.
void use_plain_instructions(bool plain);

}  // namespace baysim::rows
