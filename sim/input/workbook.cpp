#include "baysim/sim/input/workbook.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/gis/xml.hpp"

namespace baysim {
namespace {

using cells::Stored;
using gis::Xml;

struct Shown {
    std::string text;
    Stored stored = Stored::text;
};

/// A count from an attribute, within what a sheet can hold.
std::size_t count_in(const std::string& text, double otherwise) {
    return static_cast<std::size_t>(std::clamp(parse_number(text).value_or(otherwise), 0.0, 2e7));
}

/// Takes cells in any order, by row and column from 0.
class SheetBuilder {
public:
    explicit SheetBuilder(std::string name) : name_(std::move(name)) {}

    /// Over a block of so many rows and columns.
    void put(std::size_t row, std::size_t column, const Shown& cell, std::size_t rows = 1,
             std::size_t columns = 1) {
        for (std::size_t r = row; r < row + rows && !cell.text.empty(); ++r) {
            cells::Row& own = rows_[r];
            const std::size_t width = std::max(own.cells.size(), column + columns);
            count_ += std::max(width - own.cells.size(), std::max<std::size_t>(columns, 1));
            if (count_ > cells::most_cells)
                throw InputError(name_, fmt::format("the workbook has more than {} cells, which is the limit",
                                                    cells::most_cells));
            own.line = r + 1;
            own.cells.resize(width);
            own.stored.resize(width);
            std::fill_n(own.cells.begin() + static_cast<std::ptrdiff_t>(column), columns,
                        cells::tidy(cell.text));
            std::fill_n(own.stored.begin() + static_cast<std::ptrdiff_t>(column), columns, cell.stored);
        }
    }

    void merge(std::size_t row, std::size_t column, std::size_t rows, std::size_t columns) {
        const auto own = rows_.find(row);
        if (own == rows_.end() || column >= own->second.cells.size()) return;
        // Words that are all their row holds, and span columns, are a title or a footnote.
        const auto filled = std::count_if(own->second.cells.begin(), own->second.cells.end(),
                                          [](const std::string& cell) { return !cell.empty(); });
        if (filled > 1 || columns == 1)
            put(row, column, {own->second.cells[column], own->second.stored[column]}, rows, columns);
    }

    void close(const std::string& title) {
        Sheet sheet{title, {}};
        for (auto& entry : rows_) {
            cells::Row& row = entry.second;
            while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
            if (!row.cells.empty()) sheet.rows.push_back(std::move(row));
        }
        rows_.clear();
        if (!sheet.rows.empty()) done.push_back(std::move(sheet));
    }

    std::vector<Sheet> done;

private:
    std::string name_;
    std::map<std::size_t, cells::Row> rows_;
    std::size_t count_ = 0;
};

Shown figure(double value, Stored stored = Stored::number) { return {fmt::format("{:.15g}", value), stored}; }

/// What a number format does to the meaning of a value.
struct NumberFormat {
    enum class Kind { plain, percent, date, hours } kind = Kind::plain;
    char hemisphere = 0;

    NumberFormat(std::size_t id, const std::string& code) {
        if (id == 9 || id == 10) kind = Kind::percent;
        if ((id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58))
            kind = Kind::date;
        if ((id >= 18 && id <= 21) || id == 46 || code.starts_with("[h")) kind = Kind::hours;
        char closing = 0;
        for (std::size_t i = 0; i < code.size() && code[i] != ';'; ++i) {
            const bool is_literal = closing != 0 || (i > 0 && code[i - 1] == '\\');
            const auto is_letter = [&](std::size_t at) {
                return at < code.size() && std::isalpha(static_cast<unsigned char>(code[at])) != 0;
            };
            if (is_literal && closing != ']' &&
                std::string_view("NESW").find(code[i]) != std::string_view::npos && !is_letter(i - 1) &&
                !is_letter(i + 1))
                hemisphere = code[i];
            if (is_literal) {
                if (code[i] == closing) closing = 0;
                continue;
            }
            if (code[i] == '"' || code[i] == '[') closing = code[i] == '[' ? ']' : '"';
            if (code[i] == '%') kind = Kind::percent;
            if (std::string_view("yYdD").find(code[i]) != std::string_view::npos) kind = Kind::date;
        }
    }

    Shown show(double value, bool from_1904) const {
        if (kind == Kind::date && value >= 0 && value < 2.9e6)
            return {cells::date_of_day_number(value + (from_1904 ? 1462 : 0))};
        if (kind == Kind::percent) return figure(100 * value, Stored::percent);
        const Shown shown = figure(kind == Kind::hours ? 24 * value : value);
        return hemisphere != 0 && value >= 0 ? Shown{shown.text + " " + hemisphere} : shown;
    }
};

/// "C7" as a row and a column from 0.
std::pair<std::size_t, std::size_t> cell_named(const std::string& name) {
    std::size_t column = 0;
    std::size_t at = 0;
    for (; at < std::min<std::size_t>(name.size(), 3) && name[at] >= 'A' && name[at] <= 'Z'; ++at)
        column = 26 * column + static_cast<std::size_t>(name[at] - 'A' + 1);
    return {std::max<std::size_t>(count_in(name.substr(at), 1), 1) - 1, std::max<std::size_t>(column, 1) - 1};
}

class ExcelReader {
public:
    ExcelReader(const gis::Unpacked& archive, std::string name) : archive_(archive), name_(std::move(name)) {}

    void read(SheetBuilder& sheets) {
        const gis::XmlDocument workbook = part("xl/workbook.xml");
        const std::string system = workbook.root().child("workbookPr").attribute("date1904");
        from_1904_ = system == "1" || system == "true";
        const gis::XmlDocument strings = part("xl/sharedStrings.xml", true);
        for (const Xml& item : strings.root().children("si")) strings_.push_back(text_of_item(item));
        read_formats();

        const gis::XmlDocument links = part("xl/_rels/workbook.xml.rels");
        std::map<std::string, std::string> targets;
        for (const Xml& link : links.root().children())
            targets[link.attribute("Id")] = link.attribute("Target");
        for (const Xml& sheet : workbook.root().child("sheets").children()) {
            // Each is read once, however many sheets name it.
            const auto target = targets.extract(sheet.attribute("id"));
            if (target.empty()) continue;
            read_sheet(
                part(target.mapped().starts_with('/') ? target.mapped().substr(1) : "xl/" + target.mapped())
                    .root(),
                sheets);
            sheets.close(sheet.attribute("name"));
        }
    }

private:
    gis::XmlDocument part(const std::string& member, bool may_lack = false) const {
        const auto found = archive_.files().find(member);
        if (found == archive_.files().end() && !may_lack)
            throw InputError(name_, fmt::format("the workbook is damaged: it lacks {:.80}", member));
        return {found == archive_.files().end() ? "<none/>" : found->second, name_};
    }

    /// Without its phonetic guides.
    static std::string text_of_item(const Xml& item) {
        std::string text = item.child("t").text();
        for (const Xml& run : item.children("r")) text += run.child("t").text();
        return text;
    }

    void read_formats() {
        const gis::XmlDocument styles = part("xl/styles.xml", true);
        std::map<std::string, std::string> codes;
        for (const Xml& format : styles.root().child("numFmts").children())
            codes[format.attribute("numFmtId")] = format.attribute("formatCode");
        for (const Xml& style : styles.root().child("cellXfs").children())
            formats_.emplace_back(count_in(style.attribute("numFmtId"), 0),
                                  codes[style.attribute("numFmtId")]);
    }

    Shown shown_in(const Xml& cell) const {
        const std::string type = cell.attribute("t");
        const std::string value = cell.child("v").text();
        if (type == "inlineStr") return {text_of_item(cell.child("is"))};
        if (type == "b") return {value == "0" ? "false" : "true"};
        if (type == "s" && count_in(value, 1e9) >= strings_.size())
            throw InputError(name_, "the workbook is damaged: a cell's text is missing");
        if (type == "s") return {strings_[count_in(value, 0)]};
        if (value.empty() && cell.child("f") && type != "str")
            throw InputError(
                name_,
                fmt::format(
                    "the formula in {:.12} has never been worked out; open the workbook, and save it again",
                    cell.attribute("r")));
        const std::optional<double> number = type.empty() || type == "n" ? parse_number(value) : std::nullopt;
        if (!number) return {value};
        const std::size_t style = count_in(cell.attribute("s"), 0);
        return style < formats_.size() ? formats_[style].show(*number, from_1904_) : figure(*number);
    }

    void read_sheet(const Xml& sheet, SheetBuilder& sheets) const {
        std::size_t line = 0;
        for (const Xml& row : sheet.child("sheetData").children("row")) {
            line = std::max<std::size_t>(1, count_in(row.attribute("r"), static_cast<double>(line + 1)));
            std::size_t column = 0;
            for (const Xml& cell : row.children("c")) {
                if (!cell.attribute("r").empty()) column = cell_named(cell.attribute("r")).second;
                sheets.put(line - 1, column++, shown_in(cell));
            }
        }
        for (const Xml& merged : sheet.child("mergeCells").children()) {
            const std::vector<std::string> ends = split(merged.attribute("ref"), ':');
            const auto first = cell_named(ends.front());
            const auto last = cell_named(ends.back());
            if (last.first >= first.first && last.second >= first.second)
                sheets.merge(first.first, first.second, last.first - first.first + 1,
                             last.second - first.second + 1);
        }
    }

    const gis::Unpacked& archive_;
    std::string name_;
    bool from_1904_ = false;
    std::vector<std::string> strings_;
    std::vector<NumberFormat> formats_;
};

Shown shown_in_open_cell(const Xml& cell) {
    const std::string type = cell.attribute("value-type");
    const std::optional<double> value = parse_number(cell.attribute("value"));
    if (value) return type == "percentage" ? figure(100 * *value, Stored::percent) : figure(*value);
    if (type == "date" || type == "boolean") return {cell.attribute(type + "-value")};
    std::string text;
    for (const Xml& paragraph : cell.children("p")) text += (text.empty() ? "" : " ") + paragraph.text();
    return {text};
}

/// An OpenDocument table's rows, which may stand in groups.
void read_open_rows(const Xml& holder, std::size_t& row, SheetBuilder& sheets) {
    for (const Xml& part : holder.children()) {
        if (part.name().ends_with("-rows") || part.name() == "table-row-group")
            read_open_rows(part, row, sheets);
        if (part.name() != "table-row") continue;
        const std::size_t rows = count_in(part.attribute("number-rows-repeated"), 1);
        std::size_t column = 0;
        std::vector<std::array<std::size_t, 3>> spans;
        for (const Xml& cell : part.children()) {
            const std::size_t columns = count_in(cell.attribute("number-columns-repeated"), 1);
            if (cell.name() == "table-cell") sheets.put(row, column, shown_in_open_cell(cell), rows, columns);
            const std::array span{column, count_in(cell.attribute("number-rows-spanned"), 1),
                                  count_in(cell.attribute("number-columns-spanned"), 1)};
            if (span[1] * span[2] > 1) spans.push_back(span);
            column += columns;
        }
        for (const auto& span : spans) sheets.merge(row, span[0], span[1], span[2]);
        row += rows;
    }
}

}  // namespace

bool is_workbook(const gis::Unpacked& archive) {
    return archive.files().contains("xl/workbook.xml") ||
           (archive.files().contains("content.xml") && archive.files().contains("mimetype"));
}

std::vector<Sheet> read_workbook(const gis::Unpacked& archive, const std::string& name) {
    SheetBuilder sheets(name);
    if (archive.files().contains("xl/workbook.xml")) {
        ExcelReader(archive, name).read(sheets);
    } else {
        const gis::XmlDocument content(archive.files().at("content.xml"), name);
        for (const Xml& table : content.root().child("body").child("spreadsheet").children("table")) {
            std::size_t row = 0;
            read_open_rows(table, row, sheets);
            sheets.close(table.attribute("name"));
        }
    }
    return std::move(sheets.done);
}

}  // namespace baysim
