#include "baysim/sim/base/words.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"

namespace baysim {

std::string readable(double value, int significant_digits) {
    if (std::isnan(value)) return "-";
    if (std::isinf(value)) return value > 0 ? "infinite" : "-infinite";
    const double size = std::abs(value);
    if (size == 0) return "0";
    if (size < 1e-3 || size >= 1e15) return fmt::format("{:.{}g}", value, significant_digits);
    const int decimals = std::max(0, significant_digits - 1 - static_cast<int>(std::floor(std::log10(size))));
    std::string text = with_decimals(value, decimals);
    if (decimals > 0) {
        text.erase(text.find_last_not_of('0') + 1);
        if (text.back() == '.') text.pop_back();
    }
    return text;
}

std::string with_decimals(double value, int decimals) {
    if (!std::isfinite(value)) return readable(value);
    std::string text = fmt::format("{:.{}f}", std::abs(value), decimals);
    const bool negative = value < 0 && text.find_first_not_of("0.") != std::string::npos;
    for (std::size_t at = std::min(text.find('.'), text.size()); at > 3; at -= 3) text.insert(at - 3, ",");
    return negative ? "-" + text : text;
}

std::string file_stem(std::string_view name, std::size_t number) {
    const bool plain =
        !name.empty() && name.size() <= 60 && std::islower(static_cast<unsigned char>(name[0])) != 0 &&
        name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_") == std::string_view::npos;
    return plain ? std::string(name) : std::to_string(number);
}

std::string money(double amount, std::string_view currency) {
    if (std::abs(amount) >= 1e6) return fmt::format("{} M {}", readable(amount / 1e6), currency);
    return fmt::format("{} {}", readable(amount, 3), currency);
}

std::string percent(double share, int decimals) { return fmt::format("{:.{}f}%", 100 * share, decimals); }

/// U+FFFD stands for U+FFFE, U+FFFF and bytes that are not UTF-8, any of which makes a reader refuse a whole
/// SVG file.
static std::string only_xml_characters(std::string_view text) {
    std::string kept;
    while (!text.empty()) {
        const auto lead = static_cast<unsigned char>(text.front());
        const std::string_view letter = text.substr(0, lead < 0xC0   ? 1
                                                       : lead < 0xE0 ? 2
                                                       : lead < 0xF0 ? 3
                                                                     : 4);
        const bool is_letter = lead < 0x80 || is_utf8(letter);
        kept += is_letter && letter != "\uFFFE" && letter != "\uFFFF" ? letter : "\uFFFD";
        text.remove_prefix(is_letter ? letter.size() : 1);
    }
    return kept;
}

std::string escape_markup(std::string_view text) {
    std::string safe;
    for (const char letter : only_xml_characters(escape_terminal(text))) {
        switch (letter) {
            case '&':
                safe += "&amp;";
                break;
            case '<':
                safe += "&lt;";
                break;
            case '>':
                safe += "&gt;";
                break;
            case '"':
                safe += "&quot;";
                break;
            case '\'':
                safe += "&#39;";
                break;
            default:
                safe += letter;
        }
    }
    return safe;
}

std::string escape_terminal(std::string_view text) {
    std::string safe(text);
    for (char& letter : safe) {
        if ((static_cast<unsigned char>(letter) < 0x20 && letter != '\n') || letter == 0x7F) letter = ' ';
    }
    return safe;
}

std::string escape_csv(std::string_view text) {
    const std::string_view bare = trimmed(text);
    const bool formula = !bare.empty() && std::string_view("=+-@").find(bare[0]) != std::string_view::npos;
    std::string field = formula ? "'" : "";
    for (const char letter : text) field.append(letter == '"' ? 2 : 1, letter);
    return field.find_first_of(",;\t\"\r\n") == std::string::npos ? field : '"' + field + '"';
}

std::size_t text_width(std::string_view text) {
    return static_cast<std::size_t>(
        std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xC0) != 0x80; }));
}

std::string wrapped(std::string_view text, std::size_t width, std::size_t indent) {
    std::string lines;
    std::size_t column = indent;
    for (const std::string& word : split(text, ' ')) {
        if (word.empty()) continue;
        if (column > indent && column + 1 + text_width(word) > width) {
            lines += '\n' + std::string(indent, ' ');
            column = indent;
        } else if (column > indent) {
            lines += ' ';
            ++column;
        }
        lines += word;
        column += text_width(word);
    }
    return lines;
}

}  // namespace baysim
