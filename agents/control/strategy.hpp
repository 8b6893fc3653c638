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

/// A large bay is scored on several threads if the score allows it: each thread calls its own copy, which
/// must change nothing that they share.
enum class ScoreOn { this_thread, all_threads };

/// The cells worth a pass that have the highest `score(cell)`. Cells of one ground stay together in a tie.
template <class Score>
std::vector<Cell> best_first(const Situation& situation, Score score, ScoreOn where = ScoreOn::this_thread) {
    const Grounds& grounds = situation.bay.grounds;
    const float least = situation.least_sites();
    // Starting from a random ground keeps ties from always favouring the north.
    const std::size_t first = situation.stream.below(grounds.count());
    const bool shared = where == ScoreOn::all_threads && grounds.grid().bay().size() >= cells_worth_threads;
    std::vector<Shortlist> parts(shared ? thread_count() : 1, Shortlist(situation.wanted));
    parallel_for(parts.size(), [&](std::size_t part) {
        Score own = score;
        Shortlist best(situation.wanted);
        std::vector<Cell> targets;
        const std::size_t end = grounds.count() * (part + 1) / parts.size();
        for (std::size_t i = grounds.count() * part / parts.size(); i < end; ++i) {
            const std::span<const Cell> cells =
                grounds.cells(static_cast<Ground>((first + i) % grounds.count()));
            // Sifted without a branch, which on patchy cover would be guessed wrong half the time.
            if (targets.size() < cells.size()) targets.resize(cells.size());
            std::size_t count = 0;
            for (const Cell cell : cells) {
                targets[count] = cell;
                count += situation.invaded[cell] >= least ? 1 : 0;
            }
            for (const Cell cell : std::span(targets).first(count)) best.offer(cell, own(cell));
        }
        parts[part] = std::move(best);
    });
    for (std::size_t part = 1; part < parts.size(); ++part) parts[0].offer(std::move(parts[part]));
    return std::move(parts[0]).cells();
}

}  // namespace baysim
