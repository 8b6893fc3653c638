#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "baysim/sim/input/table.hpp"

namespace baysim {

/// A row's cells, trimmed and unquoted, without the empty ones at its end. They last until the next row.
struct StreamedRow {
    std::size_t line = 0;
    std::span<const std::string_view> cells{};
    char separator = 0;  ///< 0 in a workbook
};

/// Visits the rows of a table that may be too large for InputTable, which keeps a string for every cell. It
/// takes the same encodings, separators and workbooks, and passes over empty lines and those that open with
/// #.
void stream_rows(const std::filesystem::path& file, const TableOptions& options,
                 const std::function<void(const StreamedRow&)>& visit);

}  // namespace baysim
