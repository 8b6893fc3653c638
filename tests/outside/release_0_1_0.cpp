// A user's program, written against the public headers of 0.1.0.
#include <iostream>

#include <baysim/agents/control/indicators.hpp>
#include <baysim/agents/control/strategy.hpp>
#include <baysim/sim/cli/program.hpp>
#include <baysim/sim/engine/simulation.hpp>
#include <baysim/sim/output/series.hpp>
#include <baysim/sim/scenario/load.hpp>
#include <baysim/sim/scenario/scenario.hpp>
#include <baysim/world/error.hpp>

int main() {
    baysim::register_strategy({"exposed", "Edges first.", [](const baysim::Situation& situation) {
                                   return baysim::best_first(situation, [&](baysim::Cell cell) {
                                       return situation.cover(cell) +
                                              baysim::indicator::exposure(situation, cell);
                                   });
                               }});
    const baysim::Scenario scenario =
        baysim::load_scenario("saint-brieuc", {"bay.cell_m=1000", "time.years=3"})
            .with("control.strategy", std::string("exposed"));
    baysim::Simulation simulation(scenario);
    simulation.step();
    simulation.run_year();
    simulation.run();
    std::cout << simulation.system().totals().native_stock << ' '
              << baysim::npv(simulation.series(), scenario) << '\n';
    if (!simulation.finished() || simulation.series()["invader_removed"].at(0) <= 0) return 1;
    try {
        scenario.with("native.growth", -1.0);
    } catch (const baysim::InputError&) {
        return baysim::run_program({"--version"});
    }
    return 1;
}
