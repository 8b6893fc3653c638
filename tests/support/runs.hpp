#pragma once

#include <numeric>

#include "baysim/sim/engine/model.hpp"
#include "baysim/sim/engine/simulation.hpp"
#include "support/support.hpp"

namespace baysim::test {

/// The series of one whole run on the grid.
inline Series series_of(const Scenario& scenario) {
    Simulation simulation(scenario);
    simulation.run();
    return simulation.series();
}

inline Scenario mixed_limit(const Scenario& scenario) { return scenario.model().mixed(scenario); }

inline double over_all_years(const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
}

/// A layer's value at a point of the map.
inline double layer_at(const Simulation& simulation, const std::string& layer, Point point) {
    return simulation.system().layer(layer)[simulation.system().bay().grid.cell_at(point).value()];
}

}  // namespace baysim::test
