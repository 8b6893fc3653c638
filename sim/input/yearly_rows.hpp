#pragma once

#include <string>
#include <vector>

#include "baysim/sim/input/table_cells.hpp"

namespace baysim {

/// A statistician's table with a row for each year, if it had a column for each, and without the flags on its
/// figures. What was done is added to `notes`.
std::vector<cells::Row> with_plain_years(std::vector<cells::Row> rows, std::vector<std::string>& notes);

}  // namespace baysim
