#pragma once

#include <string>
#include <vector>

#include "baysim/sim/input/table_cells.hpp"
#include "baysim/world/gis/local_file.hpp"

namespace baysim {

struct Sheet {
    std::string name;
    std::vector<cells::Row> rows;  ///< those that hold anything
};

bool is_workbook(const gis::Unpacked& archive);

/// The sheets of an xlsx or ods workbook that hold anything. A cell is what it shows: a date is written year
/// first, a percentage is its shown figure, and a merged range has its value in every cell.
std::vector<Sheet> read_workbook(const gis::Unpacked& archive, const std::string& name);

}  // namespace baysim
