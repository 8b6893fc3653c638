#pragma once

#include "baysim/sim/base/cache.hpp"
#include "baysim/sim/scenario/scenario.hpp"

// Published rates were measured in a real bay, with its patches and its skippers. Anchoring finds the factors
// that turn them into local rates. They belong to a belief about the bay, so they are found once, are kept in
// the scenario under [anchors], and are held through whatever acts on it.
namespace baysim {

bool is_anchored(const Scenario& scenario);

/// With the factors that it lacks. Anchor a scenario before applying a variant to it.
Scenario with_anchors(Scenario scenario, Cache& cache);

/// The same, for a scenario that will be written or reported on: it also notes what they were found for.
Scenario anchored(Scenario scenario, Cache& cache);

/// Whether its factors are those that were found for it, and not for other values, or set by hand.
bool has_own_anchors(const Scenario& scenario);

Scenario without_anchors(Scenario scenario);

/// Whether another value of this key is another bay to anchor on.
bool bears_on_anchors(const Scenario& scenario, const std::string& key);

/// Another belief: the scenario with these values, and without the factors that they outdate.
Scenario with_belief(Scenario scenario, const std::vector<std::string>& keys,
                     const std::vector<double>& values, const std::string& place);

/// Gives `action` the factors of `belief`, but for those of the keys that it has `fixed`.
void hold_anchors(const Scenario& belief, Scenario& action, const std::vector<std::string>& fixed);

}  // namespace baysim
