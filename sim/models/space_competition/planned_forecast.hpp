#pragma once

#include <memory>

#include "baysim/sim/engine/simulation.hpp"
#include "baysim/sim/models/space_competition/fishery.hpp"
#include "baysim/world/ecology/forecast.hpp"

namespace baysim::space_competition {

/// A forecast whose fishing and dredging are those of a deterministic run of the scenario.
struct PlannedForecast {
    explicit PlannedForecast(const Scenario& scenario,
                             const std::shared_ptr<Cache>& cache = std::make_shared<Cache>());

    const Fishery& fishery() const { return dynamic_cast<const Fishery&>(run.system()); }

    Simulation run;  ///< at its end
    Forecast forecast;
    Forecast::State start;
    /// The run's own present value of landings, for the forecast's to be held against.
    double run_revenue = 0;
};

}  // namespace baysim::space_competition
