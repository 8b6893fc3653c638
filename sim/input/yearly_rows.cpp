#include "baysim/sim/input/yearly_rows.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace baysim {
namespace {

/// "2001", or "[2001]", "X2001" and "2001 [YR2001]" as databases and R write it.
std::string bare_year(const std::string& cell) {
    if (cells::year(cell)) return cell;
    const std::size_t first = cell.find_first_of("0123456789");
    return first <= 2 && cell.size() >= first + 4 &&
                   cell.find_first_of("0123456789.,", first + 4) != first + 4
               ? cell.substr(first, 4)
               : "";
}

/// Those of a header whose figures are all years, mostly one after another; otherwise none.
std::vector<std::size_t> columns_of_years(const cells::Row& row) {
    std::vector<std::size_t> columns;
    std::size_t in_step = 0;
    int last = 0;
    for (std::size_t c = 0; c < row.cells.size(); ++c) {
        const int year = cells::year(bare_year(row.cells[c])).value_or(0);
        if (year < 1500 || year > 2200) continue;
        in_step += std::abs(year - last) == 1 ? 1 : 0;
        last = year;
        columns.push_back(c);
    }
    return columns.size() >= 4 && 2 * in_step > columns.size() ? columns : std::vector<std::size_t>{};
}

std::vector<cells::Row> turned(const std::vector<cells::Row>& rows, std::size_t header,
                               const std::vector<std::size_t>& years) {
    std::vector<cells::Row> result{{rows[header].line, {"year"}}};
    for (const std::size_t column : years)
        result.push_back({rows[header].line, {bare_year(rows[header].cells[column])}, {cells::Stored::text}});
    for (std::size_t r = header + 1; r < rows.size() && r * years.size() <= cells::most_cells; ++r) {
        const cells::Row& series = rows[r];
        if (series.cells.size() <= years.front()) continue;
        // A label that is the same in every row, such as the country, tells none apart.
        std::string label;
        for (std::size_t c = 0; c < years.front(); ++c) {
            const cells::Row& other = rows[r == header + 1 ? std::min(r + 1, rows.size() - 1) : header + 1];
            if (&other != &series && c < other.cells.size() && other.cells[c] == series.cells[c]) continue;
            const bool is_unit =
                !label.empty() && cells::is_unit(series.cells[c]) && !series.cells[c].starts_with('(');
            label += (label.empty() ? "" : " ") + (is_unit ? "(" + series.cells[c] + ")" : series.cells[c]);
        }
        result.front().cells.push_back(label.empty() ? fmt::format("line {}", series.line) : label);
        for (std::size_t i = 0; i < years.size(); ++i) {
            result[i + 1].cells.push_back(years[i] < series.cells.size() ? series.cells[years[i]] : "");
            result[i + 1].stored.push_back(series.holds_number(years[i]) ? series.stored[years[i]]
                                                                         : cells::Stored::text);
        }
    }
    return result;
}

}  // namespace

std::vector<cells::Row> with_plain_years(std::vector<cells::Row> rows, std::vector<std::string>& notes) {
    std::vector<std::string> flagged;
    for (cells::Row& row : rows) {
        for (std::string& cell : row.cells) {
            const std::optional<std::string> figure = cells::without_flag(cell);
            if (!figure) continue;
            flagged.push_back(fmt::format("\"{}\" on line {}", cell, row.line));
            cell = *figure;
        }
    }
    if (!flagged.empty())
        notes.push_back(fmt::format(
            "flags, as on estimates or provisional figures, are on {} of its cells, which were used as they "
            "stand: {:.300}.",
            flagged.size(), fmt::format("{}", fmt::join(flagged, ", "))));

    for (std::size_t header = 0; header + 1 < std::min<std::size_t>(rows.size(), 20); ++header) {
        const std::vector<std::size_t> years = columns_of_years(rows[header]);
        if (years.empty()) continue;
        notes.emplace_back("Its years run across the columns, so each row was read as a series.");
        return turned(rows, header, years);
    }
    return rows;
}

}  // namespace baysim
