#include <cmath>

#include "baysim/sim/models/space_competition/channels.hpp"
#include "baysim/sim/models/space_competition/setup.hpp"
#include "baysim/sim/scenario/geography.hpp"

namespace baysim::space_competition {
namespace {

double mean_length(const Drift& drift, const Grid& grid) {
    if (drift.east.empty()) return 0;
    double sum = 0;
    for (const Cell cell : grid.bay()) sum += std::hypot(drift.east[cell], drift.north[cell]);
    return sum / static_cast<double>(grid.bay().size());
}

Dispersal invader_dispersal(const Scenario& scenario, const Bay& bay, Cache& cache) {
    Dispersal dispersal{&bay.grid, {}};
    double total = 0;
    for (const ChannelKind& kind : channel_kinds()) {
        const double weight = scenario.number(kind.weight_key());
        if (weight > 0)
            dispersal.shares.push_back({kind.make(scenario, bay, cache), weight, kind.is_distant});
        total += weight;
    }
    for (Dispersal::Share& share : dispersal.shares) share.weight /= total;
    return dispersal;
}

}  // namespace

std::shared_ptr<const Spreading> shared_spreading(const Scenario& scenario, Cache& cache) {
    return cache.get<Spreading>(
        "spreading", scenario.fingerprint_of(trait::sets_bay | trait::sets_spread), [&] {
            auto spreading = std::make_shared<Spreading>();
            spreading->bay = shared_bay(scenario, cache);
            spreading->invader = invader_dispersal(scenario, *spreading->bay, cache);
            spreading->mean_drift_m = mean_length(*shared_drift(scenario, cache), spreading->bay->grid);
            if (scenario.has("native.larval_range_m"))
                spreading->native = std::make_unique<Settlement>(spreading->bay->grounds,
                                                                 scenario.number("native.larval_range_m"));
            return spreading;
        });
}

}  // namespace baysim::space_competition
