#pragma once

#include <map>
#include <string>
#include <vector>

#include "baysim/sim/input/columns.hpp"
#include "baysim/sim/input/table.hpp"
#include "baysim/world/gis/geometry.hpp"

namespace baysim {

/// Where the rows of a table lie.
struct Positions {
    std::vector<gis::Shape> shapes;  ///< each with its row as its record
    bool in_degrees = false;
    std::map<std::size_t, std::string> faults{};  ///< why a row that gives a position has none
    std::vector<std::string> warnings{};
};

/// Nothing if no columns give places. It marks those that it uses.
std::optional<Positions> read_positions(const InputTable& table, Columns& columns);

}  // namespace baysim
