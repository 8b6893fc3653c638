// Reading a table's columns as numbers, which turns on whether "1,234" is about one or about a thousand.
#include <algorithm>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/input/table.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

/// What the cells of a column show of their decimal mark.
struct MarkEvidence {
    bool point = false;  ///< a cell is a number only with a decimal point
    bool comma = false;
    std::string doubtful{};  ///< a cell that is a different number with each

    void see(const std::string& cell) {
        if (cell.find_first_of(".,") == std::string::npos) return;
        const std::optional<double> with_point = cells::number(cell, '.');
        const std::optional<double> with_comma = cells::number(cell, ',');
        point = point || (with_point && !with_comma);
        comma = comma || (with_comma && !with_point);
        if (with_point && with_comma && doubtful.empty()) doubtful = cell;
    }

    char mark() const { return point == comma ? '\0' : point ? '.' : ','; }
};

}  // namespace

void InputTable::find_decimal_marks() {
    std::vector<MarkEvidence> columns(headers_.size());
    MarkEvidence table;
    for (std::size_t c = 0; c < columns.size(); ++c) {
        for (const cells::Row& row : rows_) {
            // A workbook's own numbers say nothing of how its text cells were typed.
            if (!row.holds_number(c)) columns[c].see(row.cells[c]);
        }
        if (!is_numeric(c)) continue;
        table.point = table.point || columns[c].point;
        table.comma = table.comma || columns[c].comma;
    }
    for (std::size_t c = 0; c < columns.size(); ++c) {
        const MarkEvidence& own = columns[c];
        char mark = options_.decimal;
        if (mark == 0 && (own.point || own.comma)) {
            mark = own.mark();
        } else if (mark == 0 && own.doubtful.empty()) {
            mark = '.';
        } else if (mark == 0 && (table.point || table.comma)) {
            mark = table.mark();
            // Between commas, a bare 1.234 is a decimal, whatever quoted cells elsewhere do.
            if (separator_ == ',' && mark == ',' && own.doubtful.find('.') != std::string::npos) mark = 0;
        } else if (mark == 0 && own.doubtful.find('.') != std::string::npos) {
            mark = separator_ == ';' ? '\0' : '.';
        } else if (mark == 0 && (separator_ == ',' || separator_ == ';')) {
            mark = separator_ == ',' ? '.' : ',';
            notes_.push_back(
                fmt::format("In column \"{}\", {} was read as {}, as is usual with this separator; {} {} "
                            "reads it the other way.",
                            headers_[c], own.doubtful, cells::number(own.doubtful, mark).value_or(0),
                            options_.decimal_option, mark == '.' ? "comma" : "point"));
        }
        marks_.push_back(mark);
    }
}

char InputTable::decimal_mark(std::size_t column) const {
    if (marks_.at(column) != 0) return marks_[column];
    MarkEvidence seen;
    for (std::size_t row = 0; row < rows(); ++row) {
        if (!stored_number(row, column)) seen.see(text(row, column));
        if (seen.point && seen.comma)
            throw InputError(
                place(row, column),
                fmt::format("\"{}\" has a different decimal mark from the rows above; use one throughout",
                            text(row, column)));
    }
    std::size_t row = 0;
    while (row + 1 < rows() && text(row, column) != seen.doubtful) ++row;
    throw InputError(place(row, column),
                     fmt::format("\"{0}\" could be {1} or {2}, and the table does not show which. Give the "
                                 "decimal mark with {3} point or {3} comma",
                                 seen.doubtful, cells::number(seen.doubtful, '.').value_or(0),
                                 cells::number(seen.doubtful, ',').value_or(0), options_.decimal_option));
}

bool InputTable::is_numeric(std::size_t column) const {
    bool any = false;
    for (const cells::Row& row : rows_) {
        const std::string& cell = row.cells.at(column);
        if (cells::is_missing(cell)) continue;
        if (!cells::number(cell, '.') && !cells::number(cell, ',')) return false;
        any = true;
    }
    return any;
}

std::optional<double> InputTable::stored_number(std::size_t row, std::size_t column) const {
    return rows_.at(row).holds_number(column) ? parse_number(text(row, column)) : std::nullopt;
}

std::vector<std::optional<double>> InputTable::numbers(std::size_t column) const {
    const char mark = decimal_mark(column);
    std::vector<std::optional<double>> values(rows());
    for (std::size_t row = 0; row < rows(); ++row) {
        const std::string& cell = text(row, column);
        if (cells::is_missing(cell)) continue;
        values[row] = stored_number(row, column);
        if (!values[row]) values[row] = cells::number(cell, mark);
        if (values[row]) continue;
        const bool other = cells::number(cell, mark == '.' ? ',' : '.').has_value();
        throw InputError(place(row, column),
                         fmt::format("\"{:.40}\" is not a number{}", cell,
                                     !other        ? "; write the figure alone, or NA for no value"
                                     : mark == '.' ? " with a decimal point"
                                                   : " with a decimal comma"));
    }
    return values;
}

std::vector<double> InputTable::complete_numbers(std::size_t column) const {
    std::vector<double> values;
    for (const std::optional<double>& value : numbers(column)) {
        if (!value) throw InputError(place(values.size(), column), "a value is needed here, and is missing");
        values.push_back(*value);
    }
    return values;
}

std::vector<int> InputTable::years(std::size_t column) const {
    std::vector<int> values;
    for (std::size_t row = 0; row < rows(); ++row) {
        const std::string& cell = text(row, column);
        // Words before a year, as in "Total 1990", may make it a row of another kind.
        const std::optional<int> year =
            cell.find_first_of("0123456789") == 0 ? cells::year_of_record(cell) : cells::year(cell);
        if (!year)
            throw InputError(
                place(row, column),
                fmt::format("\"{:.40}\" is not a year; write 1990, or a season as 1990-1991", cell));
        values.push_back(*year);
    }
    return values;
}

}  // namespace baysim
