#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <string>
#include <vector>

#include "baysim/agents/control/rules.hpp"
#include "baysim/world/dispersal/dispersal.hpp"
#include "baysim/world/random.hpp"

namespace baysim {

/// A map that a strategy may keep from one plan to the next. Checkpoints hold it, and new rules clear it.
struct Memo {
    int year = 0;
    Field map{};
};

/// All that a strategy may know. It is not shown the seabed, so it cannot read the truth past a survey.
struct Situation {
    const Bay& bay;
    const Dispersal& dispersal;
    const ControlRules& rules;
    const Field& invaded;  ///< sites, as far as is known
    double sites;          ///< in a cell
    int year;
    std::size_t wanted;  ///< how many cells to name
    Stream& stream;
    Memo& memo;
    double native_stock;  ///< t, as assessed for the whole bay

    double cover(Cell cell) const { return invaded[cell] / sites; }
    /// The fewest sites that make a cell worth a pass.
    float least_sites() const { return static_cast<float>(std::max(rules.min_cover, 1e-6) * sites); }
    bool is_target(Cell cell) const { return invaded[cell] >= least_sites(); }
};

/// Says where to dredge: up to `wanted` cells, the most urgent first. Naming fewer says that there are no
/// more.
struct Strategy {
    std::string name;
    std::string help;
    std::function<std::vector<Cell>(const Situation&)> targets;
    /// Whether its order is already a way to sail; otherwise each load is joined into one.
    bool in_tracks = false;
};

const std::vector<Strategy>& strategies();
std::vector<std::string> strategy_names();

/// Null if there is none of that name.
const Strategy* find_strategy(const std::string& name);

/// Adds a strategy of your own. Call it before any scenario is loaded.
void register_strategy(Strategy strategy);

/// A score that rules a cell out.
inline constexpr double never = -HUGE_VAL;

/// The cells worth a pass that have the highest `score(cell)`. Cells of one ground stay together in a tie.
template <class Score>
std::vector<Cell> best_first(const Situation& situation, Score score) {
    struct Scored {
        double score;
        std::uint32_t order;
        Cell cell;
        bool operator<(const Scored& other) const {
            return score != other.score ? score > other.score : order < other.order;
        }
    };
    std::vector<Scored> best;
    double bar = never;
    const auto keep_the_best = [&] {
        if (best.size() <= situation.wanted) return;
        std::nth_element(best.begin(), best.begin() + static_cast<std::ptrdiff_t>(situation.wanted),
                         best.end());
        bar = best[situation.wanted].score;
        best.resize(situation.wanted);
    };
    const Grounds& grounds = situation.bay.grounds;
    const float least = situation.least_sites();
    // Starting from a random ground keeps ties from always favouring the north.
    const Ground first = situation.stream.below(grounds.count());
    std::uint32_t order = 0;
    std::vector<Cell> targets;
    for (Ground i = 0; i < grounds.count(); ++i) {
        const std::span<const Cell> cells = grounds.cells(static_cast<Ground>((first + i) % grounds.count()));
        // Sifted without a branch, which on patchy cover would be guessed wrong half the time.
        if (targets.size() < cells.size()) targets.resize(cells.size());
        std::size_t count = 0;
        for (const Cell cell : cells) {
            targets[count] = cell;
            count += situation.invaded[cell] >= least ? 1 : 0;
        }
        for (const Cell cell : std::span(targets).first(count)) {
            const double value = score(cell);
            if (value > bar) best.push_back({value, order++, cell});
        }
        if (best.size() > 2 * situation.wanted) keep_the_best();
    }
    keep_the_best();
    std::sort(best.begin(), best.end());
    std::vector<Cell> cells(best.size());
    std::transform(best.begin(), best.end(), cells.begin(), [](const Scored& scored) { return scored.cell; });
    return cells;
}

}  // namespace baysim
