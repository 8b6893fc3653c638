#include <cmath>
#include <numeric>

#include "baysim/sim/models/space_competition/channels.hpp"
#include "baysim/sim/models/space_competition/connectivity.hpp"
#include "baysim/sim/models/space_competition/setup.hpp"
#include "baysim/sim/scenario/geography.hpp"

namespace baysim::space_competition {
namespace {

Dispersal invader_dispersal(const Scenario& scenario, const Bay& bay, SpreadingParts& parts, Cache& cache) {
    Dispersal dispersal{&bay.grid, {}};
    double total = 0;
    for (const ChannelKind& kind : channel_kinds()) {
        const double weight = scenario.number(kind.weight_key());
        if (weight == 0) continue;
        std::vector<std::string> names{kind.weight_key()};
        for (const Key& key : kind.keys) names.push_back(key.name);
        std::shared_ptr<const Channel>& channel = parts.channels[scenario.fingerprint(names)];
        if (!channel) channel = kind.make(scenario, bay, cache);
        dispersal.shares.push_back({channel, weight, kind.is_distant});
        total += weight;
    }
    for (Dispersal::Share& share : dispersal.shares) share.weight /= total;
    return dispersal;
}

std::unique_ptr<Pooling> native_pooling(const Scenario& scenario, const Bay& bay, Cache& cache) {
    std::unique_ptr<Pooling> range;
    if (scenario.has("native.larval_range_m"))
        range = std::make_unique<Settlement>(bay.grounds, scenario.number("native.larval_range_m"));
    if (scenario.number("native.matrix") == 0) return range;
    const std::string key = native_matrix_key(scenario);
    const std::shared_ptr<const Connectivity> all = shared_connectivity(scenario, key, cache);
    return matrix_pooling(bay.grounds, all->sites, all->chosen(scenario, key),
                          scenario.number("native.matrix"), scenario.number("native.matrix_gain"),
                          std::move(range));
}

}  // namespace

Spreading make_spreading(const Scenario& scenario, std::shared_ptr<const Bay> bay, SpreadingParts& parts,
                         Cache& cache) {
    const auto mean_of = [&](const Field& field) {
        return std::accumulate(field.begin(), field.end(), 0.0) / static_cast<double>(bay->grid.bay().size());
    };
    Spreading spreading;
    spreading.invader = invader_dispersal(scenario, *bay, parts, cache);
    const std::shared_ptr<const Drift> drift = shared_drift(scenario, cache);
    for (std::size_t cell = 0; cell < drift->east.size(); ++cell)
        spreading.drift_m.push_back(std::hypot(drift->east[cell], drift->north[cell]));
    spreading.mean_drift_m = mean_of(spreading.drift_m);
    spreading.mean_mixing_m2 = mean_of(drift->mixing);
    std::shared_ptr<const Pooling>& pooling =
        parts.poolings[scenario.number("native.matrix") > 0
                           ? scenario.fingerprint({native_matrix_key(scenario)})
                           : ""];
    if (!pooling) pooling = native_pooling(scenario, *bay, cache);
    spreading.native = pooling;
    spreading.bay = std::move(bay);
    return spreading;
}

std::shared_ptr<const Spreading> shared_spreading(const Scenario& scenario, Cache& cache) {
    return cache.get<Spreading>("spreading", scenario.fingerprint_of(trait::sets_bay | trait::sets_spread),
                                [&] {
                                    SpreadingParts parts;
                                    return std::make_shared<Spreading>(
                                        make_spreading(scenario, shared_bay(scenario, cache), parts, cache));
                                });
}

}  // namespace baysim::space_competition
