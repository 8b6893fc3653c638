#pragma once

#include "baysim/sim/engine/checkpoints.hpp"
#include "baysim/sim/engine/simulation.hpp"

namespace baysim {

/// Takes a run through its years in order to look at them. What it keeps goes into the checkpoints.
class RunWatcher {
public:
    virtual ~RunWatcher() = default;

    /// Lines that tell its work from another's.
    virtual std::string identity() const = 0;
    virtual void begin(Simulation& simulation, const std::shared_ptr<Cache>& cache) = 0;
    virtual void run_year(Simulation& simulation) = 0;
    virtual void serialize(Archive& archive) = 0;
};

struct SingleRun {
    std::unique_ptr<Simulation> simulation;  ///< at its end
    Series lumped{};
    OlderWork older_work = OlderWork::none;
};

SingleRun run_once(const Scenario& scenario, const std::optional<CheckpointOptions>& keeping = {},
                   RunWatcher* watcher = nullptr);

}  // namespace baysim
