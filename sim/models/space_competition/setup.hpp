#pragma once

#include <map>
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

/// The sea as it is in one year, or as it usually is.
struct Spreading {
    std::shared_ptr<const Bay> bay;  ///< which the rest refers to
    Dispersal invader;
    std::shared_ptr<const Pooling> native;  ///< null if its larvae are pooled over the bay
    const Field* habitat = nullptr;         ///< null if it is the bay's own
    Field drift_m;  ///< how far the current takes the invader's larvae from each cell; or empty
    double mean_drift_m = 0;
    double mean_mixing_m2 = 0;  ///< that the current adds to the square of their range
};

std::shared_ptr<const StartingState> shared_start(const Scenario& scenario, Cache& cache);
/// With the scenario's own maps, and the mean of its matrices and of its ocean model's years.
std::shared_ptr<const Spreading> shared_spreading(const Scenario& scenario, Cache& cache);
/// What seas that differ only in their maps can share, by the fingerprints of its keys.
struct SpreadingParts {
    std::map<std::string, std::shared_ptr<const Channel>> channels;
    std::map<std::string, std::shared_ptr<const Pooling>> poolings;
};
Spreading make_spreading(const Scenario& scenario, std::shared_ptr<const Bay> bay, SpreadingParts& parts,
                         Cache& cache);

Seabed starting_seabed(const Scenario& scenario, const Bay& bay, Cache& cache);

/// The scenario with invader.initial_share and native.initial as its starting maps have them.
Scenario with_share_of_map(const Scenario& scenario, Cache& cache);

}  // namespace baysim::space_competition
