#include "baysim/agents/control/strategy.hpp"
#include "baysim/world/bearings.hpp"

namespace baysim {
namespace {

std::vector<Cell> random_targets(const Situation& situation) {
    const Grid& grid = situation.bay.grid;
    const double length = situation.rules.track_m / grid.cell_m();
    std::vector<Cell> cells;
    while (cells.size() < situation.wanted) {
        const Cell start = grid.bay()[situation.stream.below(grid.bay().size())];
        const Line track(grid, start, situation.stream());
        const auto track_start = std::ssize(cells);
        int steps = 0;
        do {
            // A track is as wide as the dredgers' aim.
            if (situation.plots == nullptr) {
                cells.push_back(track[steps]);
            } else if (std::find(cells.rbegin(), cells.rend() - track_start, track[steps]) ==
                       cells.rend() - track_start) {
                situation.plots->each_beside(track[steps], [&](Cell cell) { cells.push_back(cell); });
            }
        } while (++steps < track.steps_in(length) && grid.in_bay(track[steps]));
    }
    return cells;
}

}  // namespace

Strategy random_strategy() {
    return {"random", "Straight tracks anywhere, invaded or not, as the lumped equations assume.",
            random_targets, true};
}

}  // namespace baysim
