#pragma once

#include "baysim/world/archive.hpp"

namespace baysim {

/// One stock's entries in the year so far. The stock changes by these and by nothing else.
struct Account {
    double brought_forward = 0;  ///< the first stock and all earlier years' entries; never recounted
    double grown = 0;
    double added = 0;  ///< escaped, released or restocked
    double caught = 0;
    double culled = 0;
    double died = 0;  ///< of plague

    double balance() const { return brought_forward + grown + added - caught - culled - died; }
    void serialize(Archive& archive) { archive(brought_forward, grown, added, caught, culled, died); }
};

/// The ledger of a model whose stocks move.
struct Books {
    Account native;
    Account invader;
    double fishing_effort = 0;
    double control_effort = 0;
    double margin = 0;
    double control_cost = 0;

    void turn_year() { *this = {{native.balance()}, {invader.balance()}}; }
    void serialize(Archive& archive) {
        archive(native, invader, fishing_effort, control_effort, margin, control_cost);
    }
};

}  // namespace baysim
