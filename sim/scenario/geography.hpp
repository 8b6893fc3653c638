#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "baysim/sim/base/cache.hpp"
#include "baysim/sim/scenario/scenario.hpp"
#include "baysim/world/bay.hpp"

namespace baysim {

/// The grid, grounds, ports and habitat of a scenario that has bay_keys().
std::shared_ptr<const Bay> shared_bay(const Scenario& scenario, Cache& cache);

/// Where water is cut off from every port, a smaller cell at which it is not. Only small maps are tried.
std::optional<double> cell_that_opens_channels(const Scenario& scenario, const Bay& bay);

std::shared_ptr<const std::vector<Zone>> shared_zones(const Scenario& scenario, Cache& cache);

/// The map that a file key names, with 0 for no data. map_keys() makes such a key and its options.
Field read_field(const Scenario& scenario, const std::string& key, const Grid& grid, Range range);

/// The same, read once for each cache.
std::shared_ptr<const Field> shared_field(const Scenario& scenario, const std::string& key, Range range,
                                          Cache& cache);

}  // namespace baysim
