#include "baysim/sim/base/table.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"

namespace baysim {

std::string shown(const Entry& entry, const Column& column) {
    if (const auto* number = std::get_if<double>(&entry)) {
        // Years and seeds are labels, and take no thousands separator.
        if (column.name == "year" || column.name == "calendar_year" || column.name == "seed")
            return fmt::format("{}", *number);
        if (column.decimals >= 0) return with_decimals(*number * column.scale, column.decimals);
        return readable(*number * column.scale, column.digits);
    }
    const auto* text = std::get_if<std::string>(&entry);
    return text != nullptr ? *text : "-";
}

bool is_numeric(const Table& table, std::size_t column) {
    return std::any_of(table.rows.begin(), table.rows.end(),
                       [&](const auto& row) { return std::holds_alternative<double>(row.at(column)); });
}

std::string to_text(const Table& table) {
    const bool has_units = std::any_of(table.columns.begin(), table.columns.end(),
                                       [](const Column& c) { return !c.label.empty() && !c.unit.empty(); });
    std::vector<std::string> lines(table.rows.size() + (has_units ? 3 : 2));
    for (std::size_t c = 0; c < table.columns.size(); ++c) {
        const Column& column = table.columns[c];
        if (column.label.empty()) continue;
        std::vector<std::string> texts{column.label};
        if (has_units) texts.push_back(column.unit);
        const std::size_t rule = texts.size();
        texts.emplace_back();
        for (const auto& row : table.rows) texts.push_back(shown(row.at(c), column));
        std::size_t width = 0;
        for (const std::string& text : texts) width = std::max(width, text_width(text));
        texts[rule].assign(width, '-');
        const bool right = is_numeric(table, c);
        for (std::size_t line = 0; line < lines.size(); ++line) {
            const std::string padding(width - text_width(texts[line]), ' ');
            lines[line] += "  " + (right ? padding + texts[line] : texts[line] + padding);
        }
    }
    std::string text = table.title + "\n";
    for (std::string& line : lines) {
        std::replace(line.begin(), line.end(), '\n', ' ');
        text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
    }
    return text;
}

std::string to_csv(const Table& table) {
    std::string csv;
    for (std::size_t c = 0; c < table.columns.size(); ++c)
        csv += (c > 0 ? "," : "") + escape_csv(table.columns[c].name);
    csv += '\n';
    for (const auto& row : table.rows) {
        for (std::size_t c = 0; c < row.size(); ++c) {
            if (c > 0) csv += ',';
            const auto* number = std::get_if<double>(&row[c]);
            // Adding zero turns -0 into 0.
            if (number != nullptr && std::isfinite(*number)) csv += fmt::format("{}", *number + 0.0);
            if (const auto* text = std::get_if<std::string>(&row[c])) csv += escape_csv(*text);
        }
        csv += '\n';
    }
    return csv;
}

}  // namespace baysim
