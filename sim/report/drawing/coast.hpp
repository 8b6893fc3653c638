#pragma once

#include <cstdint>
#include <vector>

#include "baysim/world/grid.hpp"

namespace baysim {

/// How far each cell of the map is from the shoreline, from which it is drawn smooth and shaded at any zoom.
class Coast {
public:
    explicit Coast(const Grid& grid);

    /// In cells: positive on water, and negative on land.
    float distance(Cell cell) const { return 0.1F * static_cast<float>(tenths_[cell]); }

private:
    std::vector<std::int16_t> tenths_;
};

}  // namespace baysim
