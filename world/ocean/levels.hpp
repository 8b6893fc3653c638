#pragma once

#include <string>
#include <vector>

#include "baysim/world/ocean/layout.hpp"

namespace baysim::ocean {

/// The layers that make up the current at a chosen depth.
struct Levels {
    struct Level {
        std::size_t index;
        std::vector<float> weights;  ///< for each point of the layout, or one for all, or none for 0
    };

    std::vector<Level> from_the_top;  ///< as far down as any has weight
    std::string in_words;             ///< "the top layer, at 0.5 m"

    /// At fixed depths, or following the bottom as ROMS's and FVCOM's do, under a level surface. Between two
    /// layers the current is taken to change evenly, and beyond the first and the last to stay as it is.
    static Levels of(const Placed& u, const Layout& layout, const Request& request);
};

/// The dimension along which a component's layers run, or "". Refuses one that has a further dimension.
std::string level_dimension(const Variable& component, const Layout& layout);

}  // namespace baysim::ocean
