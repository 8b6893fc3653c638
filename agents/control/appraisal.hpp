#pragma once

#include "baysim/agents/control/rules.hpp"

namespace baysim {

/// What clearing a hectare is worth today, cell by cell, as a manager can work it out from a known map and an
/// assessed stock: the adjoint of a forecast in long steps, with even fishing and no further dredging.
Field appraise(const Bay& bay, const Dispersal& dispersal, const AppraisalRules& rules, const Field& invaded,
               double sites, double native_stock, const Field* habitat = nullptr);

/// What it costs to clear a hectare of the invader from a cell, with the share of a round trip to port that
/// it takes up, less what it sells for. Infinite where there is nothing to lift or no way there.
class ClearingCost {
public:
    ClearingCost(const Bay& bay, const DredgerRules& rules, double invader_capacity);

    double operator()(Cell cell, double cover) const;

private:
    const Field& port_km_;
    const DredgerRules& rules_;
    double tonnes_per_hectare_;
    double cost_per_tonne_km_;  // of the way to port and back
};

}  // namespace baysim
