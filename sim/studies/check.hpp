#pragma once

#include <string>
#include <vector>

#include "baysim/sim/scenario/scenario.hpp"
#include "baysim/sim/studies/stages.hpp"
#include "baysim/sim/studies/tally.hpp"

namespace baysim {

inline constexpr double check_tolerance = 0.01;

struct CheckOptions {
    std::uint64_t runs = 16;
    std::uint64_t real_runs = 4;             ///< of the scenario as it is; 0 leaves that out
    std::vector<std::string> perturbations;  ///< KEY=VALUE, for the grid alone
};

/// The year in which a column's mean on the grid is furthest from the lumped value.
struct Gap {
    std::string column;
    std::size_t year = 1;
    double share = 0;  ///< of the lumped value, or of a tenth of its peak if that is more
    double grid = 0;
    double lumped = 0;
    bool is_within_chance =
        false;  ///< whether the scatter of the runs could have taken it past the tolerance

    bool passes() const { return std::abs(share) <= check_tolerance; }
};

struct CheckResult {
    struct Runs {
        Scenario scenario;
        Tally::ArmTotals totals;
        std::vector<Gap> gaps;
    };

    Series lumped;
    Runs mixed;
    std::optional<Runs> real{};  ///< of the scenario as it stands

    bool passes() const {
        return std::all_of(mixed.gaps.begin(), mixed.gaps.end(), std::mem_fn(&Gap::passes));
    }
};

/// Holds the grid, in the mixed limit, to the lumped equations. Also reports, without judging it, how far the
/// scenario as it stands is from them.
CheckResult check_against_lumped(const Scenario& scenario, const CheckOptions& options,
                                 Stages& stages = Stages::none());

}  // namespace baysim
