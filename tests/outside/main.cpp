// baysim with one more strategy, behaviour and channel. Try:
//     my-baysim compare saint-brieuc --strategies north-first,densest-first
#include <baysim/agents/control/strategy.hpp>
#include <baysim/sim/cli/program.hpp>

#include "baysim/agents/fleet/behaviour.hpp"
#include "baysim/sim/models/space_competition/channels.hpp"

namespace {

/// Clears the bay from north to south, and skips ground that is less than half covered.
std::vector<baysim::Cell> north_first(const baysim::Situation& situation) {
    return baysim::best_first(situation, [&](baysim::Cell cell) {
        return situation.cover(cell) < 0.5 ? baysim::never : situation.bay.grid.centre(cell).y;
    });
}

/// Tows at the nearest of three spots.
baysim::Choice close_to_home(const baysim::Vessel& vessel, const baysim::Outlook& outlook,
                             baysim::Stream& luck) {
    baysim::Cell best = outlook.waters.anywhere(vessel.port, luck);
    for (int look = 0; look < 2; ++look) {
        const baysim::Cell other = outlook.waters.anywhere(vessel.port, luck);
        if (outlook.cost_of_trip(vessel, other) < outlook.cost_of_trip(vessel, best)) best = other;
    }
    return {best};
}

baysim::ChannelKind ballast_water() {
    using namespace baysim;
    return {"ballast",
            "Weight of ballast water",
            "Weight of long jumps in ships' tanks.",
            [](const Scenario& scenario, const Bay& bay, Cache& /*cache*/) {
                return kernel_channel(bay.grid, kernel_shapes().back(),
                                      scenario.number("dispersal.ballast_m"));
            },
            {key::number("dispersal.ballast_m", "Length of a voyage", "m", positive, "Mean length of a jump.")
                 .assumed(8000)}};
}

}  // namespace

int main(int argc, char** argv) {
    baysim::register_strategy({"north-first", "From north to south.", north_first});
    baysim::register_behaviour({"close-to-home", "Tows at the nearest of three spots.", close_to_home});
    baysim::register_channel(ballast_water());
    return baysim::run_program({argv + 1, argv + argc});
}
