#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <vector>

// Vector loops over one row of cells, for the instruction set found at run time. Every set gives the same
// bits. Each may read and write up to Grid::slack values past `count`.
namespace baysim::rows {

/// row += own × centre + side × (its four sides) + corner × (its four corners).
void add_stencil(const float* centre, std::size_t stride, std::size_t count, float own, float side,
                 float corner, float* row);

/// row += value.
void add_value(float value, std::size_t count, float* row);

/// row += to_north × north + to_south × south.
void add_between(const float* north, float to_north, const float* south, float to_south, std::size_t count,
                 float* row);

/// row[i] = first + slope × i. These are short, so it is inlined, and writes up to three values too many.
inline void write_ramp(float first, float slope, std::size_t count, float* row) {
    using Four = float __attribute__((vector_size(4 * sizeof(float))));
    Four steps{0, 1, 2, 3};
    for (std::size_t i = 0; i < count; i += 4, steps += 4) {
        const Four values = first + slope * steps;
        std::memcpy(row + i, &values, sizeof values);
    }
}

/// The sum of a block's values, and the same with each weighed by how many columns, how many rows, or both,
/// it lies from the block's first cell.
struct Moments {
    double total = 0;
    double across = 0;
    double down = 0;
    double both = 0;
};

/// Cuts a rectangle of cells into blocks `side` columns wide, of which the last may be narrower.
std::vector<Moments> block_moments(const float* first, std::size_t stride, std::size_t rows,
                                   std::size_t columns, std::size_t side);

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
