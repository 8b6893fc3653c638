#pragma once

#include <functional>
#include <memory>

#include "baysim/sim/engine/simulation.hpp"
#include "baysim/sim/models/space_competition/fishery.hpp"
#include "support/support.hpp"

namespace baysim::test {

/// A bay of 100 m cells with one port, which is sea wherever `is_sea(column, row)`.
std::unique_ptr<Bay> make_bay(int columns, int rows, const std::function<bool(int, int)>& is_sea = {},
                              int ground_cells = 10);

/// Sea with a headland, an island and a ragged shore.
bool ragged_coast(int column, int row);

/// The published model on a 6 km square, with its rates for each hectare kept, for 10 years.
std::string small_bay_toml();
Scenario small_bay(const std::vector<std::string>& changes = {});

Series run_to_end(const Scenario& scenario);

const space_competition::Fishery& fishery_of(const Simulation& simulation);

double sum_of(const std::vector<double>& values);
double sum_of(const Field& field);

}  // namespace baysim::test
