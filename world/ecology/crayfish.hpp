#pragma once

#include "baysim/world/ecology/plague.hpp"

namespace baysim {

/// Two species that cannot share water, since one carries a plague that kills the other.
struct Crayfish {
    Stock noble;
    Stock signal;
    Plague plague;

    /// Signal crayfish, at `now` years into the run.
    void release(std::span<const Cell> cells, double number, double now) {
        signal.add(cells, number);
        for (const Cell cell : cells) plague.infect(cell, now);
    }

    void serialize(Archive& archive) { archive(noble, signal, plague); }
};

}  // namespace baysim
