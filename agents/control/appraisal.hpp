#pragma once

#include "baysim/agents/control/strategy.hpp"

namespace baysim {

/// A dredger's pass over one of the bay's cells, as a forecast has it.
Forecast::Dredge dredge_of(const Bay& bay, const ControlRules& rules);

/// The most hours that the dredgers can pump in a year.
double most_pumping_hours(const ControlRules& rules);

/// Each ground's share of cells that a port reaches and that are open; empty if all are.
std::vector<float> open_shares(const Bay& bay, const std::function<bool(Cell)>& is_open);

/// Where a search for the best work may start: the cores of patches or the densest cells, on good habitat, or
/// whatever lies apart. It only improves on its start step by step, and a patch pays better whole than cell
/// by cell, so the start matters.
const std::vector<std::string>& first_guesses();
/// In place of a guess: start from each, and keep what ends best.
inline constexpr const char* every_guess = "each";
Forecast::Guidance first_guess(const std::string& name, const Bay& bay, const std::vector<double>& cover);

/// The longest period in which a forecast can take such a spread, in years.
int longest_period(const Forecast::Year& rates, int at_most);

/// Goes forward under the guidance and back for better guidance, so many times. From the third on, it keeps
/// the guidance that did best.
Forecast::Guidance improved(const Forecast& forecast, const Forecast::State& start,
                            Forecast::Guidance guidance, int rounds);

/// What clearing a hectare now is worth, cell by cell, as a manager can work it out from a known map and an
/// assessed stock. It counts the skippers' answer, and the programme's later work.
Field appraise(const Situation& situation);

}  // namespace baysim
