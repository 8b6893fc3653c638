#pragma once

#include <string>
#include <variant>
#include <vector>

namespace baysim {

struct Column {
    std::string name;     ///< header in CSV, and field in JSON
    std::string label{};  ///< header for readers; a column without one is left out of what they see
    std::string unit{};
    int digits = 4;     ///< significant digits for readers; files keep all
    double scale = 1;   ///< readers see value × scale, which is in `unit`; files keep the value
    int decimals = -1;  ///< if not negative, readers see this many in place of `digits`
};

/// A number that is not finite is written as an empty field, like std::monostate.
using Entry = std::variant<std::monostate, double, std::string>;

struct Table {
    std::string name;   ///< written as NAME.csv; a table without a name is only shown
    std::string title;  ///< a table without a title is only written
    std::vector<Column> columns;
    std::vector<std::vector<Entry>> rows{};
};

/// An entry as a reader sees it.
std::string shown(const Entry& entry, const Column& column);

bool is_numeric(const Table& table, std::size_t column);

/// Aligned columns under labels and units, for a terminal.
std::string to_text(const Table& table);

/// One header line, then the rows. Numbers read back exactly.
std::string to_csv(const Table& table);

}  // namespace baysim
