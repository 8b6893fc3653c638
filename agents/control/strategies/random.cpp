#include "baysim/agents/control/strategy.hpp"

namespace baysim {
namespace {

std::vector<Cell> random_targets(const Situation& situation) {
    const Grid& grid = situation.bay.grid;
    const double length = situation.rules.track_m / grid.cell_m();
    std::vector<Cell> cells;
    while (cells.size() < situation.wanted) {
        Cell cell = grid.bay()[situation.stream.below(grid.bay().size())];
        const unsigned heading = situation.stream.below(Grid::headings);
        int taken = 0;
        do {
            cells.push_back(cell);
            cell = grid.next(cell, heading);
        } while (++taken < length && grid.in_bay(cell));
    }
    return cells;
}

}  // namespace

Strategy random_strategy() {
    return {"random", "Straight tracks anywhere, invaded or not, as the lumped equations assume.",
            random_targets, true};
}

}  // namespace baysim
