#include "baysim/sim/input/row_stream.hpp"

#include <algorithm>
#include <cstring>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/input/workbook.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

constexpr std::uintmax_t most_streamed_bytes = 1 << 30;

/// Such text needs no decoding.
bool is_plain_ascii(std::string_view text) {
    constexpr std::uint64_t ones = 0x0101'0101'0101'0101;
    std::uint64_t marks = 0;
    std::size_t at = 0;
    for (std::uint64_t word = 0; at + sizeof word <= text.size(); at += sizeof word) {
        std::memcpy(&word, text.data() + at, sizeof word);
        marks |= word | (word - ones);  // a zero byte borrows
    }
    return (marks & (ones << 7U)) == 0 &&
           std::all_of(text.begin() + static_cast<std::ptrdiff_t>(at), text.end(),
                       [](unsigned char byte) { return byte > 0 && byte < 128; });
}

std::string_view next_line(std::string_view& rest, char line_end) {
    std::string_view line = rest.substr(0, rest.find(line_end));
    rest.remove_prefix(std::min(rest.size(), line.size() + 1));
    while (line.ends_with('\r')) line.remove_suffix(1);
    return line;
}

bool is_remark(std::string_view line) { return line.starts_with('#') || line.starts_with("\"#"); }

char separator_in(std::string_view text, char line_end, const std::string& name) {
    std::string opening;
    for (int lines = 0; !text.empty() && lines < 40;) {
        std::string_view line = next_line(text, line_end);
        if (is_remark(line)) continue;
        ++lines;
        // A long line is cut short, outside any quotes.
        if (line.size() > 2000) line = line.substr(0, 2000);
        if (std::count(line.begin(), line.end(), '"') % 2 == 1) line = line.substr(0, line.rfind('"'));
        opening.append(line).push_back('\n');
    }
    return cells::split_rows(opening, name).separator;
}

/// Returns false for a line that needs more care: one with quotes that are not simply around a cell, or with
/// letters beyond ASCII.
bool split_plainly(std::string_view line, char separator, std::vector<std::string_view>& views) {
    const char* start = line.data();
    const char* const end = start + line.size();
    for (const char* at = start;; start = ++at) {
        unsigned quotes = 0;
        for (; at != end && *at != separator; ++at) {
            if (static_cast<signed char>(*at) > '"') [[likely]]
                continue;
            if (static_cast<signed char>(*at) < 0) return false;
            quotes += *at == '"' ? 1 : 0;
        }
        std::string_view cell(start, static_cast<std::size_t>(at - start));
        if (quotes == 2 && cell.front() == '"' && cell.back() == '"') {
            cell = cell.substr(1, cell.size() - 2);
        } else if (quotes > 0) {
            return false;
        }
        if (!cell.empty() && (cell.front() <= ' ' || cell.back() <= ' ')) cell = trimmed(cell);
        if (separator != ' ' || !cell.empty() || quotes > 0) views.push_back(cell);
        if (at == end) return true;
    }
}

std::vector<cells::Row> split_with_care(std::string_view line, char separator, const std::string& place) {
    if (std::count(line.begin(), line.end(), '"') % 2 == 1)
        throw InputError(place, "a quotation mark opens here and is never closed");
    return cells::split_rows(fmt::format("sep={}\n{}", separator, line), place).rows;
}

void stream_sheet(const std::vector<Sheet>& sheets, const std::filesystem::path& file,
                  const TableOptions& options, const std::function<void(const StreamedRow&)>& visit) {
    std::vector<std::string> names;
    const Sheet* chosen = sheets.size() == 1 && options.sheet.empty() ? sheets.data() : nullptr;
    for (const Sheet& sheet : sheets) {
        names.push_back(sheet.name);
        if (sheet.name == options.sheet ||
            (chosen == nullptr && std::to_string(names.size()) == options.sheet))
            chosen = &sheet;
    }
    if (chosen == nullptr)
        throw InputError(file.string(), fmt::format("the workbook has the sheets \"{}\"; choose one with {}",
                                                    fmt::join(names, "\", \""), options.sheet_option));
    for (cells::Row row : chosen->rows) {
        for (std::size_t column = 0; column < row.stored.size(); ++column) {
            if (row.stored[column] == cells::Stored::percent)
                throw InputError(fmt::format("{}:{}", file.string(), row.line),
                                 "a cell is shown as a percentage; show the sheet as plain numbers");
        }
        while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
        const std::vector<std::string_view> views(row.cells.begin(), row.cells.end());
        if (!views.empty() && !is_remark(views.front())) visit({row.line, views});
    }
}

}  // namespace

void stream_rows(const std::filesystem::path& file, const TableOptions& options,
                 const std::function<void(const StreamedRow&)>& visit) {
    std::string text = read_bytes(file, most_streamed_bytes);
    if (gis::Unpacked::is_archive(text)) {
        const gis::Unpacked archive(text, file.string());
        if (is_workbook(archive))
            return stream_sheet(read_workbook(archive, file.string()), file, options, visit);
        if (archive.files().size() != 1)
            throw InputError(file.string(), "this archive does not hold a single table; unpack it");
        text = archive.files().begin()->second;
    }
    const bool is_plain = is_plain_ascii(text);
    if (!is_plain) text = decode_text(text, file.string()).text;
    if (text.ends_with('\x1A')) text.pop_back();
    const char line_end = text.find('\n') == std::string::npos ? '\r' : '\n';
    const char separator = separator_in(text, line_end, file.string());

    std::vector<std::string_view> views;
    std::vector<std::string> kept;
    std::size_t number = 0;
    for (std::string_view rest = text; !rest.empty();) {
        const std::string_view line = next_line(rest, line_end);
        if (++number == 1 && line.starts_with("sep=")) continue;
        if (is_remark(line)) continue;
        views.clear();
        if (!split_plainly(line, separator, views)) {
            const std::vector<cells::Row> rows =
                split_with_care(line, separator, fmt::format("{}:{}", file.string(), number));
            kept = rows.empty() ? std::vector<std::string>{} : rows.front().cells;
            views.assign(kept.begin(), kept.end());
        }
        while (!views.empty() && views.back().empty()) views.pop_back();
        if (!views.empty()) visit({number, views, separator});
    }
}

}  // namespace baysim
