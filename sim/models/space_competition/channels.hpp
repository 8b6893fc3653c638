#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "baysim/sim/base/cache.hpp"
#include "baysim/sim/scenario/scenario.hpp"
#include "baysim/world/bay.hpp"
#include "baysim/world/dispersal/channel.hpp"

namespace baysim {

/// A way in which the invader of the space-competition model spreads. Its weight is the key dispersal.NAME.
struct ChannelKind {
    std::string name;
    std::string label;  ///< of its weight
    std::string help;
    /// The bay outlives the channel.
    std::function<std::unique_ptr<Channel>(const Scenario&, const Bay&, Cache&)> make;
    Keys keys{};             ///< those that `make` reads
    double weight = 0;       ///< by default
    bool is_distant = true;  ///< whether its foundings come as clumps

    std::string weight_key() const { return "dispersal." + name; }
};

const std::vector<ChannelKind>& channel_kinds();
/// Call it before a scenario is loaded.
void register_channel(ChannelKind kind);
/// The weights and the keys of all of them.
Keys channel_keys();

/// How far the current carries larvae from each cell.
std::shared_ptr<const Drift> shared_drift(const Scenario& scenario, Cache& cache);

}  // namespace baysim
