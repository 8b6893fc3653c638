#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <string>
#include <vector>

#include "baysim/agents/control/rules.hpp"
#include "baysim/agents/control/shortlist.hpp"
#include "baysim/world/dispersal/dispersal.hpp"
#include "baysim/world/parallel.hpp"
#include "baysim/world/plots.hpp"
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
    const Field& invaded;  ///< sites, as far as is known, and no finer than the dredgers can aim
    double sites;          ///< in a cell
    int year;
    std::size_t wanted;  ///< how many cells to name
    Stream& stream;
    Memo& memo;
    double native_stock;             ///< t, as assessed for the whole bay
    const Plots* plots = nullptr;    ///< that the dredgers aim at; null if they aim at single cells
    const Field* habitat = nullptr;  ///< this year's, where it is not the bay's own

    double habitat_of(Cell cell) const {
        return habitat != nullptr ? (*habitat)[cell] : bay.habitat_of(cell);
    }
    double cover(Cell cell) const { return invaded[cell] / sites; }
    /// The fewest sites that make a cell worth a pass.
    float least_sites() const { return static_cast<float>(std::max(rules.min_cover, 1e-6) * sites); }
    bool is_target(Cell cell) const { return invaded[cell] >= least_sites(); }
};

/// Says where to dredge: about `wanted` cells, the most urgent first. Naming fewer says that there are no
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

/// A large bay is scored on several threads if the score allows it: each thread calls its own copy, which
/// must change nothing that they share.
enum class ScoreOn { this_thread, all_threads };

/// Each of the cells, followed by those others of its plot that are worth a pass and that `is_allowed`.
std::vector<Cell> in_whole_plots(const Situation& situation, std::vector<Cell> cells,
                                 const std::function<bool(Cell)>& is_allowed);

/// The cells worth a pass that have the highest `score(cell)`, with the rest of their plots. In a tie, work
/// spreads out from one place, which is drawn afresh for each plan.
template <class Score>
std::vector<Cell> best_first(const Situation& situation, Score score, ScoreOn where = ScoreOn::this_thread) {
    const std::vector<Cell>& bay = situation.bay.grid.bay();
    const float least = situation.least_sites();
    const Shortlist blank(situation.wanted, situation.bay.grid, bay[situation.stream.below(bay.size())]);
    const bool shared = where == ScoreOn::all_threads && bay.size() >= cells_worth_threads;
    std::vector<Shortlist> parts(shared ? thread_count() : 1, blank);
    parallel_for(parts.size(), [&](std::size_t part) {
        Score own = score;
        Shortlist best = blank;
        std::array<Cell, 256> targets{};
        const std::size_t end = bay.size() * (part + 1) / parts.size();
        for (std::size_t first = bay.size() * part / parts.size(); first < end; first += targets.size()) {
            // Sifted without a branch, which on patchy cover would be guessed wrong half the time.
            std::size_t count = 0;
            for (const Cell cell : std::span(bay).subspan(first, std::min(targets.size(), end - first))) {
                targets[count] = cell;
                count += situation.invaded[cell] >= least ? 1 : 0;
            }
            for (const Cell cell : std::span(targets).first(count)) best.offer(cell, own(cell));
        }
        parts[part] = std::move(best);
    });
    for (std::size_t part = 1; part < parts.size(); ++part) parts[0].offer(parts[part]);
    return in_whole_plots(situation, std::move(parts[0]).cells(),
                          [&](Cell cell) { return score(cell) > never; });
}

}  // namespace baysim
