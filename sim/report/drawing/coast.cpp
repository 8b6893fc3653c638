#include "baysim/sim/report/drawing/coast.hpp"

#include <algorithm>

namespace baysim {

Coast::Coast(const Grid& grid) : tenths_(grid.field_size(), 30'000) {
    const Frame& frame = grid.frame();
    const Cell first = grid.cell(0, 0);
    const Cell last = grid.cell(frame.columns - 1, frame.rows - 1);
    // A chamfer transform: each of two sweeps looks at the four neighbours that it has already passed.
    const auto relax = [&](Cell cell, unsigned first_heading) {
        if (grid.terrain(cell) == Terrain::off_map) return;
        int least = tenths_[cell];
        for (unsigned heading = first_heading; heading < first_heading + 4; ++heading) {
            const Cell beside = grid.next(cell, heading);
            if (grid.terrain(beside) == Terrain::off_map) continue;
            const int step = heading % 2 == 0 ? 10 : 14;
            least = std::min(
                least, grid.is_water(beside) == grid.is_water(cell) ? tenths_[beside] + step : step - 5);
        }
        tenths_[cell] = static_cast<std::int16_t>(least);
    };
    for (Cell cell = first; cell <= last; ++cell) relax(cell, 4);
    for (Cell cell = last; cell >= first; --cell) relax(cell, 0);
    for (Cell cell = first; cell <= last; ++cell) {
        if (!grid.is_water(cell)) tenths_[cell] = static_cast<std::int16_t>(-tenths_[cell]);
    }
}

}  // namespace baysim
