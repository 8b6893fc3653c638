#include "baysim/sim/studies/single_run.hpp"

#include "baysim/sim/base/notices.hpp"
#include "baysim/sim/base/progress.hpp"
#include "baysim/sim/engine/anchoring.hpp"
#include "baysim/sim/engine/model.hpp"
#include "baysim/sim/scenario/identity.hpp"
#include "baysim/sim/scenario/limits.hpp"

namespace baysim {

SingleRun run_once(const Scenario& scenario, const std::optional<CheckpointOptions>& keeping,
                   RunWatcher* watcher) {
    const auto cache = std::make_shared<Cache>();
    SingleRun run{std::make_unique<Simulation>(anchored(scenario, *cache), cache)};
    Simulation& simulation = *run.simulation;
    if (watcher != nullptr && scenario.key("bay.map") != nullptr)
        refuse_oversized(scenario, GridSize::of(simulation.system().bay().grid), 1, memory_available(),
                         Holdings::of_maps(scenario));
    if (watcher != nullptr) watcher->begin(simulation, cache);
    const std::string work = "the command run\n" + (watcher != nullptr ? watcher->identity() : "") +
                             identity_of(simulation.scenario());
    Checkpoints checkpoints(keeping, work, [&](Archive& archive) {
        archive(simulation);
        if (watcher != nullptr) archive(*watcher);
    });
    checkpoints.begin();
    run.older_work = checkpoints.older_work();
    const std::size_t years =
        static_cast<std::size_t>(scenario.integer("time.years")) - simulation.series().years();
    Progress progress("Running", years);
    Pace pace(years);
    while (!simulation.finished()) {
        watcher != nullptr ? watcher->run_year(simulation) : simulation.run_year();
        progress.advance();
        pace.advance();
        checkpoints.offer();
    }
    run.lumped = scenario.model().trajectory(scenario);
    return run;
}

}  // namespace baysim
