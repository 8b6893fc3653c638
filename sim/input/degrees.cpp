#include "baysim/sim/input/degrees.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/input/table_cells.hpp"

namespace baysim {
namespace {

char take_hemisphere(std::string& text) {
    if (text.empty()) return 0;
    // In 48d37m12s the last letter is the seconds'.
    const bool has_letter_marks = text.find('m') != std::string::npos;
    const std::string_view letters = has_letter_marks ? "NESWO" : "NESWOneswo";
    const std::size_t at = letters.find(text.front()) != std::string_view::npos ? 0 : text.size() - 1;
    if (letters.find(text[at]) == std::string_view::npos) return 0;
    const auto hemisphere = static_cast<char>(std::toupper(text[at]));
    text = trimmed(text.erase(at, 1));
    return hemisphere;
}

/// The mark after the degrees, the minutes or the seconds, if it is the right one for that part.
void take_mark(std::string_view& rest, std::size_t part) {
    static const std::array<std::vector<std::string_view>, 3> marks{
        {{"°", "º", "˚", "deg", "d"}, {"'", "′", "’", "´", "m"}, {"''", "\"", "″", "”", "’’", "′′", "s"}}};
    if (part < 2 && rest.size() > 1 && (rest[0] == ':' || rest[0] == '-')) return rest.remove_prefix(1);
    for (const std::string_view mark : marks.at(part)) {
        if (rest.starts_with(mark)) return rest.remove_prefix(mark.size());
    }
}

/// 4837.2 as 48 and 37.2, and 483712 as 48, 37 and 12.
std::vector<std::string> unpacked_digits(const std::string& figure) {
    const std::size_t whole = std::min(figure.find('.'), figure.size());
    if (whole == 4 || whole == 5) return {figure.substr(0, whole - 2), figure.substr(whole - 2)};
    if (whole == 6 || whole == 7)
        return {figure.substr(0, whole - 4), figure.substr(whole - 4, 2), figure.substr(whole - 2)};
    return {figure};
}

}  // namespace

std::optional<Degrees> parse_angle(std::string_view text) {
    if (const std::optional<double> number = parse_number(text)) return Degrees{*number};
    std::string plain = cells::tidy(text);
    std::replace(plain.begin(), plain.end(), ',', '.');
    if (plain.starts_with("−")) plain.replace(0, std::string_view("−").size(), "-");
    if (const std::optional<double> number = parse_number(plain)) return Degrees{*number};

    const char hemisphere = take_hemisphere(plain);
    const bool is_negative = plain.starts_with('-');
    if (is_negative && hemisphere != 0) return std::nullopt;
    std::string_view rest = std::string_view(plain).substr(is_negative || plain.starts_with('+') ? 1 : 0);

    std::vector<std::string> parts;
    while (!(rest = trimmed(rest)).empty()) {
        const std::size_t end = std::min(rest.find_first_not_of("0123456789."), rest.size());
        parts.emplace_back(rest.substr(0, end));
        rest = trimmed(rest.substr(end));
        if (end == 0 || parts.size() > 3) return std::nullopt;
        take_mark(rest, parts.size() - 1);
        // Charts put the minute's mark on the decimal point: 37'.2
        if (parts.size() == 2 && rest.starts_with('.') &&
            rest.find_first_not_of("0123456789", 1) == std::string_view::npos)
            parts.back() += std::exchange(rest, "");
    }
    if (parts.size() == 1 && hemisphere != 0) parts = unpacked_digits(parts[0]);

    double degrees = 0;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const std::optional<double> number = parse_number(parts[i]);
        if (!number || (i > 0 && *number >= 60) || (i + 1 < parts.size() && *number != std::floor(*number)))
            return std::nullopt;
        degrees += *number / std::pow(60.0, i);
    }
    return parts.empty() ? std::nullopt
                         : std::optional(Degrees{is_negative ? -degrees : degrees, hemisphere});
}

std::optional<double> parse_degrees(std::string_view text) {
    const std::optional<Degrees> angle = parse_angle(text);
    if (!angle) return std::nullopt;
    return angle->hemisphere == 'S' || angle->hemisphere == 'W' || angle->hemisphere == 'O' ? -angle->value
                                                                                            : angle->value;
}

}  // namespace baysim
