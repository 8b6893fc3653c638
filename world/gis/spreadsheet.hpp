#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace baysim {

struct Sheet {
    std::string name;
    /// From the sheet's first row. Numbers have a decimal point, whatever the sheet shows.
    std::vector<std::vector<std::string>> rows;
};

/// The sheets of a local xlsx or ods workbook that hold anything. Refuses more than `most_cells` cells.
std::vector<Sheet> read_spreadsheet(const std::filesystem::path& file, std::size_t most_cells);

}  // namespace baysim
