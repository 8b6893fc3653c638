#include "baysim/sim/input/table.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/input/formats.hpp"
#include "baysim/sim/input/workbook.hpp"
#include "baysim/sim/input/yearly_rows.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

constexpr std::uintmax_t most_table_bytes = 128 << 20;

bool is_figure(const std::string& cell) {
    return cells::number(cell, '.') || cells::number(cell, ',') || cells::year(cell);
}

bool has_figures(const cells::Row& row) { return std::any_of(row.cells.begin(), row.cells.end(), is_figure); }

bool is_row_of_units(const cells::Row& row) {
    const auto units = std::count_if(row.cells.begin(), row.cells.end(), cells::is_unit);
    const auto filled = std::count_if(row.cells.begin(), row.cells.end(),
                                      [](const auto& cell) { return !cells::is_missing(cell); });
    return !has_figures(row) && units > 0 && 2 * units >= filled;
}

/// The header is the last row of words, as wide as the data, before the figures begin.
std::size_t header_row(const std::vector<cells::Row>& rows) {
    std::vector<std::size_t> widths;
    widths.reserve(rows.size());
    for (const cells::Row& row : rows) {
        if (has_figures(row) && row.cells.size() > 1) widths.push_back(row.cells.size());
        if (widths.size() == 200) break;
    }
    const bool figures = !widths.empty();
    std::sort(widths.begin(), widths.end());
    const std::size_t width = figures ? widths[widths.size() / 2] : rows.back().cells.size();
    const auto is_words = [&](const cells::Row& row) {
        return row.cells.size() >= width && !has_figures(row) && !is_row_of_units(row) &&
               std::none_of(row.cells.begin() + 1, row.cells.end(), cells::is_missing);
    };
    std::size_t at = 0;
    while (at + 1 < rows.size() && rows[at].cells.size() < width && !is_figure(rows[at + 1].cells[0])) ++at;
    const auto is_title = [&](std::size_t i) {
        const bool over_units =
            rows[i + 1].cells[0].empty() && !rows[i].cells[0].empty() && rows[i].cells.size() >= width;
        return !is_figure(rows[i].cells[0]) && is_words(rows[i + 1]) && !over_units;
    };
    while (figures && at + 2 < rows.size() && is_title(at)) ++at;
    return at;
}

const Sheet& chosen_sheet(const std::vector<Sheet>& sheets, const std::string& file,
                          const TableOptions& options) {
    if (sheets.empty()) throw InputError(file, "the workbook is empty");
    if (options.sheet.empty() && sheets.size() == 1) return sheets[0];
    std::vector<std::string> names;
    for (const Sheet& sheet : sheets) {
        if (sheet.name == options.sheet) return sheet;
        names.push_back(sheet.name);
    }
    for (std::size_t i = 0; i < sheets.size(); ++i) {
        if (options.sheet == std::to_string(i + 1)) return sheets[i];
    }
    throw InputError(file,
                     fmt::format("{}the workbook has the sheets \"{}\"; choose one with {}",
                                 options.sheet.empty() ? "" : "there is no sheet \"" + options.sheet + "\": ",
                                 fmt::join(names, "\", \""), options.sheet_option));
}

const char* separator_name(char separator) {
    return separator == ','    ? "commas"
           : separator == ';'  ? "semicolons"
           : separator == '\t' ? "tabs"
           : separator == ' '  ? "spaces"
                               : "bars";
}

}  // namespace

InputTable InputTable::read(const std::filesystem::path& file, const TableOptions& options) {
    std::string layer = options.sheet;
    const gis::LocalFile own = unpacked(file, layer, options.sheet_option);
    TableOptions rest = options;
    rest.sheet = layer;
    return read(own, rest);
}

InputTable InputTable::read(const gis::LocalFile& file, const TableOptions& options) {
    if (format_of(file) != Format::table)
        throw InputError(file.name(), "this is a map, where a table is needed");
    return parse(bytes_of(file, most_table_bytes), file.name(), options);
}

InputTable InputTable::parse(std::string_view bytes, const std::string& name, const TableOptions& options) {
    if (bytes.starts_with("PK\x03\x04")) {
        const gis::Unpacked archive(bytes, name);
        if (!is_workbook(archive)) throw InputError(name, "this is an archive within an archive; unpack it");
        const std::vector<Sheet> sheets = read_workbook(archive, name);
        const Sheet& sheet = chosen_sheet(sheets, name, options);
        return {name, fmt::format("sheet \"{}\" of a workbook", sheet.name), 0, sheet.rows, options};
    }
    DecodedText decoded = decode_text(bytes, name, options.encoding);
    if (decoded.text.ends_with('\x1A')) decoded.text.pop_back();  // DOS's end of file
    cells::Delimited text = cells::split_rows(decoded.text, name);
    InputTable table{name,
                     fmt::format("{}, separated by {}", decoded.encoding, separator_name(text.separator)),
                     text.separator, std::move(text.rows), options};
    if (decoded.is_guessed)
        table.notes_.push_back(
            fmt::format("It is not Unicode, and its encoding was taken to be Windows-1252. If names look "
                        "wrong, give another with {}, such as Windows-1251.",
                        options.encoding_option));
    return table;
}

InputTable::InputTable(std::string name, std::string form, char separator, std::vector<cells::Row> rows,
                       TableOptions options)
    : name_(std::move(name)), form_(std::move(form)), separator_(separator), options_(std::move(options)) {
    if (rows.empty()) throw InputError(name_, "the table is empty");
    if (options_.is_yearly) rows = with_plain_years(std::move(rows), notes_);
    const std::vector<std::string>& opening = rows.front().cells;
    if (opening.size() == options_.headers_if_none.size() &&
        std::all_of(opening.begin(), opening.end(), is_figure)) {
        rows.insert(rows.begin(), {0, options_.headers_if_none});
        notes_.push_back(fmt::format("It has no header, and its columns were taken as {}.",
                                     fmt::join(options_.headers_if_none, ", ")));
    }
    std::size_t at = header_row(rows);
    headers_ = rows[at].cells;
    // The header's own empty cells at the end are columns too, if no row is any longer.
    for (std::size_t i = at + 1; i < rows.size(); ++i) {
        if (rows[i].cells.size() <= headers_.size() || !has_figures(rows[i])) continue;
        if (separator_ != 0 && (rows[i].width != rows[at].width || separator_ == ' ')) continue;
        notes_.push_back(
            fmt::format("Line {} has a cell under no header, \"{:.40}\"; that column was passed over.",
                        rows[i].line, rows[i].cells.back()));
        if (notes_.size() > 10) notes_.pop_back();
        rows[i].cells.resize(headers_.size());
    }
    const auto first_filled =
        std::find_if(headers_.begin(), headers_.end(), [](const auto& cell) { return !cell.empty(); });
    if (is_figure(*first_filled))
        throw InputError(fmt::format("{}:{}", name_, rows[at].line),
                         "the table has no header; add a row that names the columns above this one");
    // Words over figures, with none over the first column, are units too, whatever they say.
    const bool unknown_units = at + 2 < rows.size() && rows[at + 1].cells[0].empty() &&
                               !has_figures(rows[at + 1]) && is_figure(rows[at + 2].cells[0]);
    if (unknown_units || (at + 1 < rows.size() && is_row_of_units(rows[at + 1]))) {
        const std::vector<std::string>& units = rows[++at].cells;
        for (std::size_t c = 0; c < std::min(units.size(), headers_.size()); ++c) {
            if (units[c].empty()) continue;
            headers_[c] += units[c].find_first_of("([") == 0 ? " " + units[c] : " (" + units[c] + ")";
        }
    }
    keep_data(std::move(rows), at + 1);
    if (rows_.empty()) throw InputError(name_, "the table has a header, and no rows under it");
    mark_percentages();
    find_decimal_marks();
}

void InputTable::mark_percentages() {
    for (std::size_t c = 0; c < headers_.size(); ++c) {
        const auto shows_percent = [&](const cells::Row& row) {
            return row.holds_number(c) && row.stored[c] == cells::Stored::percent;
        };
        if (cells::unit_in(headers_[c]) != "%" && std::any_of(rows_.begin(), rows_.end(), shows_percent))
            headers_[c] += " (%)";
    }
}

void InputTable::keep_data(std::vector<cells::Row> rows, std::size_t first) {
    if (headers_.size() * (rows.size() - first) > cells::most_cells)
        throw InputError(
            name_, fmt::format("the table has more than {} cells, which is the limit", cells::most_cells));
    const auto margin = static_cast<std::size_t>(
        std::find_if(headers_.begin(), headers_.end(), [](const auto& cell) { return !cell.empty(); }) -
        headers_.begin());
    const auto opening = [&](const cells::Row& row) -> const std::string& {
        return row.cells[std::min(margin, row.cells.size() - 1)];
    };
    // Under rows that open with a figure, closing rows of words are totals and sources. Under rows that open
    // with a name, only their wording tells them from data.
    const bool numbered = first < rows.size() && is_figure(opening(rows[first]));
    const auto is_footer = [&](const cells::Row& row) {
        const std::string& cell = opening(row);
        const std::string key = cells::header(cell.substr(0, cell.find(':'))).key;
        for (const char* word : {"total", "totals", "totalt", "grandtotal", "sum", "mean", "average",
                                 "moyenne", "source", "sources", "note", "notes"}) {
            if (key == word) return true;
        }
        return numbered && headers_.size() > margin + 1 && row.cells.size() <= margin + 1 &&
               cell.find_first_of("0123456789") != 0;
    };
    std::size_t end = rows.size();
    while (end > first && is_footer(rows[end - 1])) --end;

    for (std::size_t i = first; i < rows.size(); ++i) {
        cells::Row& row = rows[i];
        const bool blank =
            headers_.size() > 1 && std::all_of(row.cells.begin(), row.cells.end(), cells::is_missing);
        if (blank || row.cells == headers_) continue;
        if (i >= end || (row.cells[0].starts_with('#') && !cells::is_missing(row.cells[0]) &&
                         (numbered || row.cells.size() == 1))) {
            if (notes_.size() < 10)
                notes_.push_back(fmt::format("Line {} is not data, and was left out: \"{:.40}\".", row.line,
                                             opening(row)));
            continue;
        }
        if (row.cells.size() > headers_.size()) {
            throw InputError(
                fmt::format("{}:{}", name_, row.line),
                fmt::format(
                    "this row has {} cells, and the header has {}. Name every column{}", row.cells.size(),
                    headers_.size(),
                    separator_ == ',' ? ", and put quotes around a number or name that holds a comma" : ""));
        }
        row.cells.resize(headers_.size());
        rows_.push_back(std::move(row));
    }
}

std::optional<std::size_t> InputTable::find(const std::vector<std::string>& names) const {
    for (const std::string& name : names) {
        const std::string key = cells::header(name).key;
        std::vector<std::size_t> found;
        for (std::size_t c = 0; c < headers_.size(); ++c) {
            if (!key.empty() && cells::header(headers_[c]).key == key) found.push_back(c);
        }
        // A name given with its unit tells "catch (t)" from "catch (kg)".
        const auto exact = [&](std::size_t c) { return headers_[c] == name; };
        if (std::count_if(found.begin(), found.end(), exact) == 1 && !cells::header(name).unit.empty())
            return *std::find_if(found.begin(), found.end(), exact);
        if (found.size() > 1) {
            throw InputError(
                name_, fmt::format("columns {} (\"{}\") and {} (\"{}\") could both be \"{}\"; rename one",
                                   found[0] + 1, headers_[found[0]], found[1] + 1, headers_[found[1]], name));
        }
        if (!found.empty()) return found[0];
    }
    return std::nullopt;
}

std::size_t InputTable::column(const std::vector<std::string>& names) const {
    if (const std::optional<std::size_t> found = find(names)) return *found;
    throw InputError(name_, fmt::format("there is no column \"{}\". The columns are \"{:.400}\".",
                                        names.at(0), fmt::format("{}", fmt::join(headers_, "\", \""))));
}

std::string InputTable::unit(std::size_t column) const { return cells::header(headers_.at(column)).unit; }

std::string InputTable::place(std::size_t row, std::size_t column) const {
    return fmt::format("{}:{}: column \"{}\"", name_, rows_.at(row).line, headers_.at(column));
}

}  // namespace baysim
