#pragma once

#include <limits>
#include <optional>
#include <vector>

namespace baysim {

inline constexpr double unlimited = std::numeric_limits<double>::infinity();

/// What dredging may use up. Work stops at whichever limit comes first.
struct Budget {
    double tonnes = unlimited;
    double hours = unlimited;
    double money = unlimited;
    double hectares = unlimited;  ///< of invaded ground cleared
};

struct Stage {
    int first_year = 1;
    int last_year = std::numeric_limits<int>::max();
    Budget yearly;
    bool holds = false;                ///< remove only what keeps the invaded share at a level
    std::optional<double> hold_share;  ///< that level; by default, the share when the stage opens
    double trigger_share = 0;          ///< work only in years that open at this invaded share or more
};

/// When to dredge, and how hard. A strategy says where.
struct Programme {
    std::vector<Stage> stages;  ///< in order, not overlapping

    /// The stage in force in a year, or null.
    const Stage* stage_in(int year) const;
};

}  // namespace baysim
