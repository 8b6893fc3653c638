#pragma once

#include <memory>

#include "baysim/sim/models/space_competition/rules.hpp"
#include "baysim/world/dispersal/settlement.hpp"

// What is costly to make and that replicates share. Each part is made once for each cache.
namespace baysim::space_competition {

struct StartingState {
    Field invaded;                       ///< sites
    Field native_pattern;                ///< may be empty
    std::optional<double> native_stock;  ///< t, if a map gives it
    double share = 0;
};

struct Spreading {
    std::shared_ptr<const Bay> bay;  ///< which the rest refers to
    Dispersal invader;
    std::unique_ptr<Settlement> native;  ///< null if its larvae are pooled over the bay
    double mean_drift_m = 0;             ///< of the invader's larvae
};

std::shared_ptr<const StartingState> shared_start(const Scenario& scenario, Cache& cache);
std::shared_ptr<const Spreading> shared_spreading(const Scenario& scenario, Cache& cache);
Seabed starting_seabed(const Scenario& scenario, const Bay& bay, Cache& cache);

/// The scenario with invader.initial_share and native.initial as its starting maps have them.
Scenario with_share_of_map(const Scenario& scenario, Cache& cache);

}  // namespace baysim::space_competition
