// baysim with one more strategy. Try:
//     my-baysim compare saint-brieuc --strategies north-first,densest-first
#include <baysim/agents/control/strategy.hpp>
#include <baysim/sim/cli/program.hpp>

namespace {

/// Clears the bay from north to south, and skips ground that is less than half covered.
std::vector<baysim::Cell> north_first(const baysim::Situation& situation) {
    return baysim::best_first(situation, [&](baysim::Cell cell) {
        return situation.cover(cell) < 0.5 ? baysim::never : situation.bay.grid.centre(cell).y;
    });
}

}  // namespace

int main(int argc, char** argv) {
    baysim::register_strategy({"north-first", "From north to south.", north_first});
    return baysim::run_program({argv + 1, argv + argc});
}
