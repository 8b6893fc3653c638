#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "baysim/sim/input/table_cells.hpp"
#include "baysim/world/error.hpp"

namespace baysim::cells {
namespace {

/// Reads records one by one. A space as separator stands for any run of spaces.
struct RecordReader {
    std::string_view text;
    char separator;
    std::size_t at = 0;
    std::size_t line = 1;
    bool unclosed = false;  // or closed only in another row's text

    bool done() const { return at >= text.size(); }

    void skip_spaces() {
        while (!done() && text[at] == ' ') ++at;
    }

    /// Between tabs, as GBIF and OBIS write them, a quotation mark is mostly just text.
    std::string quoted() {
        const RecordReader before = *this;
        std::string cell;
        bool closed = false;
        for (++at; !done() && !closed; ++at) {
            closed = text[at] == '"' && (at + 1 == text.size() || text[at + 1] != '"');
            if (text[at] == '"' && !closed) ++at;
            if (text[at] == '\n') ++line;
            if (!closed) cell += text[at];
            // Giving up early keeps a file full of stray marks linear.
            if (separator == '\t' && line > before.line && (text[at] == '\t' || line > before.line + 50))
                break;
        }
        const std::size_t next = std::min(text.find_first_not_of(' ', at), text.size());
        const bool ends_cell = closed && (next == text.size() || text[next] == separator ||
                                          text[next] == '\n' || separator == ' ');
        if (separator == '\t' &&
            (!ends_cell || (line > before.line && cell.find('\t') != std::string::npos))) {
            *this = before;
            return "";
        }
        unclosed = !closed || (!ends_cell && line > before.line) || unclosed;
        return cell;
    }

    Row next() {
        Row row{line, {}};
        for (bool more = true; more && row.cells.size() <= most_cells; ++at) {
            skip_spaces();
            // A spreadsheet keeps a cell as text by writing ="...".
            if (text.substr(at).starts_with("=\"")) ++at;
            std::string cell = !done() && text[at] == '"' ? quoted() : "";
            while (!done() && text[at] != separator && text[at] != '\n') cell += text[at++];
            row.cells.push_back(tidy(cell));
            more = !done() && text[at] == separator;
        }
        ++line;
        row.width = row.cells.size();
        return row;
    }
};

void drop_empty_end(Row& row) {
    while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
}

/// How well a separator suits the opening records: the share that it splits, plus the share that it splits
/// into the commonest number of cells. With `figures`, only records that then have a number count.
double regularity(std::string_view text, char separator, bool figures = false) {
    RecordReader reader{text.substr(0, 1 << 20), separator};
    std::map<std::size_t, int> widths;
    int records = 0;
    while (!reader.done() && records < 200) {
        Row row = reader.next();
        const std::size_t width = row.cells.size();
        drop_empty_end(row);
        if (row.cells.empty()) continue;
        ++records;
        const auto is_number = [](const std::string& cell) { return number(cell, '.') || number(cell, ','); };
        if (figures && std::none_of(row.cells.begin(), row.cells.end(), is_number)) continue;
        if (width > 1) ++widths[separator == ' ' ? row.cells.size() : width];
    }
    int parted = 0;
    int commonest = 0;
    for (const auto& [width, count] : widths) {
        parted += count;
        commonest = std::max(commonest, count);
    }
    return records == 0 ? 0 : static_cast<double>(parted + commonest) / records;
}

char separator_of(std::string_view text) {
    // Commas and spaces also stand inside numbers and titles, so the rarer marks have the first claim.
    for (const char separator : {'\t', ';', '|'}) {
        if (regularity(text, separator, true) > 1) return separator;
    }
    char best = ',';
    for (const char separator : {'\t', ';', '|'}) {
        if (regularity(text, separator) >= std::max(0.5, regularity(text, best))) best = separator;
    }
    return regularity(text, ' ') > std::max(1.5, regularity(text, best)) && regularity(text, best) < 1 ? ' '
                                                                                                       : best;
}

}  // namespace

Delimited split_rows(std::string_view text, const std::string& name) {
    const bool declared = text.size() > 5 && text.starts_with("sep=") && text[5] == '\n';
    Delimited table{declared ? text[4] : separator_of(text), {}};
    RecordReader reader{text, table.separator, declared ? 6U : 0U, declared ? 2U : 1U};
    std::size_t count = 0;
    while (!reader.done()) {
        Row row = reader.next();
        if (reader.unclosed)
            throw InputError(fmt::format("{}:{}", name, row.line),
                             "a quotation mark opens here and is never closed at the end of a cell");
        count += row.cells.size();
        if (count > most_cells)
            throw InputError(name,
                             fmt::format("the table has more than {} cells, which is the limit", most_cells));
        drop_empty_end(row);
        if (!row.cells.empty()) table.rows.push_back(std::move(row));
    }
    return table;
}

}  // namespace baysim::cells
