#pragma once

#include <string>
#include <vector>

#include "baysim/world/ecology/stock.hpp"

namespace baysim {

struct Roost {
    std::string name;
    Cell cell = 0;
};

/// Birds whose breeding follows the discards that they can reach.
struct Colony {
    std::vector<Roost> roosts;
    double range_m = 0;
    double natural = 0;    ///< F0, couples
    double per_tonne = 0;  ///< s, couples for a yearly tonne that they reach

    /// The share of a cell's discards that the birds get: all at a roost, falling with the square of the
    /// distance to none at the range. In mixed water, all.
    double reach(const Habitat& habitat, Cell cell) const;
    /// The same for every cell.
    Field reach(const Habitat& habitat) const;

    double couples(double tonnes_reached) const { return natural + per_tonne * tonnes_reached; }
};

}  // namespace baysim
