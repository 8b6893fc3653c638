#include "baysim/sim/report/findings.hpp"

#include <cmath>
#include <utility>

#include "baysim/sim/base/words.hpp"

namespace baysim {

void Findings::warn(std::string text) {
    Json& warnings = summary["warnings"];
    if (std::count(warnings.begin(), warnings.end(), text) > 0) return;
    warnings.push_back(text);
    blocks.emplace_back(Paragraph{std::move(text), Paragraph::Kind::warning});
}

std::string to_text(const Findings& findings) {
    const auto underlined = [](const std::string& text, char rule) {
        return text + "\n" + std::string(text_width(text), rule) + "\n";
    };
    std::string text = underlined(findings.title, '=');
    std::string pending_heading;  // shown only if the terminal shows something under it
    for (const auto& block : findings.blocks) {
        std::string part;
        if (const auto* heading = std::get_if<Heading>(&block))
            pending_heading = "\n" + underlined(heading->text, '-');
        if (const auto* paragraph = std::get_if<Paragraph>(&block)) {
            const std::string lead =
                paragraph->kind == Paragraph::Kind::warning ? "Warning:" : paragraph->lead;
            part = wrapped(lead + " " + paragraph->text, 100) + "\n";
        }
        if (const auto* table = std::get_if<Table>(&block); table != nullptr && !table->title.empty())
            part = to_text(*table);
        if (!part.empty()) text += std::exchange(pending_heading, "") + "\n" + part;
    }
    return escape_terminal(text);
}

Json to_json(const Table& table) {
    Json rows = Json::array();
    for (const auto& row : table.rows) {
        Json& object = rows.emplace_back(Json::object());
        for (std::size_t c = 0; c < row.size(); ++c) {
            Json& field = object[table.columns[c].name];
            if (const auto* text = std::get_if<std::string>(&row[c])) field = *text;
            if (const auto* number = std::get_if<double>(&row[c])) {
                const bool whole = *number == std::floor(*number) && std::abs(*number) <= 9e15;
                field = whole ? Json(static_cast<std::int64_t>(*number)) : Json(*number);
            }
        }
    }
    return rows;
}

std::map<std::string, std::string> to_files(const Findings& findings) {
    std::map<std::string, std::string> files = findings.files;
    for (const auto& block : findings.blocks) {
        const auto* appendix = std::get_if<Appendix>(&block);
        const Table* table = appendix != nullptr ? &appendix->table : std::get_if<Table>(&block);
        const auto* chart = std::get_if<Chart>(&block);
        const auto* picture = std::get_if<Picture>(&block);
        if (table != nullptr && !table->name.empty()) files[table->name + ".csv"] = to_csv(*table);
        if (chart != nullptr && !chart->name.empty()) files[chart->name + ".svg"] = to_svg(*chart);
        if (picture != nullptr && !picture->name.empty()) files[picture->name + ".png"] = picture->png;
    }
    files["report.html"] = to_html(findings);
    files["summary.json"] = findings.summary.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
    return files;
}

}  // namespace baysim
