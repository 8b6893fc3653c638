#pragma once

#include <memory>
#include <vector>

#include "baysim/world/dispersal/channel.hpp"

namespace baysim {

/// The invader's channels, whose weighted sum is the pressure on each cell.
struct Dispersal {
    struct Share {
        std::shared_ptr<const Channel> channel;
        double weight = 0;     ///< the weights sum to 1
        bool distant = false;  ///< whether its foundings come as clumps
    };

    const Grid* grid = nullptr;
    std::vector<Share> shares;

    /// The weighted sum of the channels, applied to a whole field.
    Field operator()(const Field& source, Direction direction = Direction::forward) const;
};

}  // namespace baysim
