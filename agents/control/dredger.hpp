#pragma once

#include <vector>

#include "baysim/agents/control/rules.hpp"
#include "baysim/agents/ledger.hpp"
#include "baysim/world/ecology/seabed.hpp"

namespace baysim {

/// A boat that passes over whole cells with a suction dredge, and unloads when its hold is full.
struct Dredger {
    std::vector<Cell> route;  ///< still to dredge, the next one last
    std::uint32_t port = 0;   ///< where this load will go
    bool at_sea = false;
    Cell position = 0;
    double load = 0;  ///< t

    // This year so far.
    double hours = 0;  ///< of pumping
    double tonnes = 0;
    bool mobilised = false;

    struct Pass {
        bool made = false;
        double sites = 0;
        double hours = 0;     ///< of pumping
        double steaming = 0;  ///< hours
        double share = 0;     ///< of the cell's invader that such a pass lifts
    };

    /// Steams to the route's next cell and dredges it. If a whole pass would overrun `left`, it waits, or
    /// with `use_up` dredges what part of the cell it can.
    Pass make_pass(const DredgerRules& rules, const Budget& left, bool use_up, Seabed& seabed, Stream& stream,
                   Ledger& ledger);

    void serialize(Archive& archive) {
        archive(route, port, at_sea, position, load, hours, tonnes, mobilised);
    }
};

/// Hours for one pass over a cell, where the pump keeps up.
double pass_hours(const DredgerRules& rules, const Seabed& seabed);

}  // namespace baysim
