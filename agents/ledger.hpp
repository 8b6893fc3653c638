#pragma once

#include "baysim/world/archive.hpp"

namespace baysim {

/// Every tonne, hour and euro of the year so far. The stocks change by these entries and by nothing else.
struct Ledger {
    // Native, t
    double growth = 0;
    double landings = 0;
    double damaged = 0;  ///< killed by dredging
    double reseeded = 0;

    // Invader, t
    double spread = 0;
    double carried = 0;     ///< spread by vessels
    double introduced = 0;  ///< by a dated event
    double dredged = 0;
    double bycatch = 0;  ///< landed by vessels

    double fishing_hours = 0;
    double dredging_hours = 0;
    double cleared_hectares = 0;

    // Money
    double revenue = 0;
    double fishing_cost = 0;  ///< towing and steaming
    /// On the programme: dredging, travel, mobilisation, disposal, reseeding and surveys.
    double spending = 0;
    double bycatch_cost = 0;  ///< disposal of the vessels' bycatch
    double invader_sales = 0;

    double native_change() const { return growth + reseeded - landings - damaged; }
    double invader_change() const { return spread + carried + introduced - dredged - bycatch; }
    double margin() const { return revenue - fishing_cost; }
    double control_cost() const { return spending + bycatch_cost - invader_sales; }

    void serialize(Archive& archive) {
        archive(growth, landings, damaged, reseeded, spread, carried, introduced, dredged, bycatch,
                fishing_hours, dredging_hours, cleared_hectares, revenue, fishing_cost, spending,
                bycatch_cost, invader_sales);
    }
};

}  // namespace baysim
