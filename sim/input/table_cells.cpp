#include "baysim/sim/input/table_cells.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"

namespace baysim::cells {
namespace {

using Swaps = std::initializer_list<std::pair<std::string_view, std::string_view>>;

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

bool all_digits(std::string_view text) {
    return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

/// Replaces characters outside ASCII.
std::string swapped(std::string_view text, Swaps swaps) {
    std::string result;
    while (!text.empty()) {
        const auto* swap = static_cast<unsigned char>(text[0]) < 0x80
                               ? swaps.end()
                               : std::find_if(swaps.begin(), swaps.end(),
                                              [&](const auto& pair) { return text.starts_with(pair.first); });
        result += swap == swaps.end() ? text.substr(0, 1) : swap->second;
        text.remove_prefix(swap == swaps.end() ? 1 : swap->first.size());
    }
    return result;
}

std::string plain_signs(std::string_view text) {
    return swapped(text, {{"−", "-"}, {"–", "-"}, {"—", "-"}, {"‐", "-"}, {"‑", "-"}, {"’", "'"}});
}

/// Lower case, with Latin-1's accented letters made plain and combining accents dropped.
std::string folded(std::string_view text) {
    constexpr std::string_view from_u00c0 = "aaaaaaaceeeeiiiidnooooo ouuuuyts";
    std::string result;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const auto lead = static_cast<unsigned char>(text[i]);
        const unsigned next = i + 1 < text.size() ? static_cast<unsigned char>(text[i + 1]) : 0U;
        if (lead == 0xC3 || lead == 0xCC || lead == 0xC2) {
            result += lead == 0xC3   ? from_u00c0.substr(next & 31U, 1)
                      : lead == 0xCC ? ""
                      : next == 0xB2 ? "2"
                                     : " ";
            ++i;
        } else {
            result += lead >= 'A' && lead <= 'Z' ? static_cast<char>(lead - 'A' + 'a') : text[i];
        }
    }
    return result;
}

std::vector<std::string> words_of(std::string_view text) {
    std::string spaced = folded(text);
    for (char& letter : spaced) {
        if (static_cast<unsigned char>(letter) < 0x80 && !is_digit(letter) && (letter < 'a' || letter > 'z'))
            letter = ' ';
    }
    std::vector<std::string> words = split(spaced, ' ');
    std::erase(words, "");
    return words;
}

/// Some are units only in a cell that holds nothing else, and are plain words at a header's end.
bool is_unit_word(const std::string& word, bool alone = false) {
    static const std::vector<std::string> plain = split(
        "degree decimal north east utc n e w s c celsius meter meters metre metres cm mm ind individuals "
        "count fraction per 1 2 min",
        ' ');
    if (alone && std::find(plain.begin(), plain.end(), word) != plain.end()) return true;
    static const std::vector<std::string> units = split(
        "t mt kt kg g ton tons tonn tonne tonnes lb lbs 000 1000 h hr hrs hour hours heures timer day days "
        "jours yr m km m2 km2 ha pct percent deg degrees dd eur nok sek usd",
        ' ');
    return std::find(units.begin(), units.end(), word) != units.end();
}

/// The digits of a whole number, if it is plain or grouped in threes by one mark.
std::optional<std::string> ungrouped(std::string_view whole, char decimal) {
    const std::size_t first = whole.find_first_not_of("0123456789");
    if (first == std::string_view::npos) return std::string(whole);
    const char mark = whole[first];
    if (mark != ' ' && mark != '\'' && mark != (decimal == '.' ? ',' : '.')) return std::nullopt;
    if (first == 0 || first > 3 || whole[0] == '0' || (whole.size() - first) % 4 != 0) return std::nullopt;
    std::string digits(whole.substr(0, first));
    for (std::size_t at = first; at < whole.size(); at += 4) {
        if (whole[at] != mark || !all_digits(whole.substr(at + 1, 3))) return std::nullopt;
        digits += whole.substr(at + 1, 3);
    }
    return digits;
}

}  // namespace

std::string tidy(std::string_view cell) {
    return std::string(trimmed(swapped(cell, {{"\u00A0", " "},
                                              {"\u202F", " "},
                                              {"\u2009", " "},
                                              {"\u2007", " "},
                                              {"\u200B", ""},
                                              {"\uFEFF", ""}})));
}

bool is_missing(std::string_view cell) {
    constexpr std::array<std::string_view, 21> words{"...",  "…",    ":",   "",     "na",   "n/a", "n.a.",
                                                     "#n/a", "<na>", "nan", "null", "none", "nd",  "n.d.",
                                                     "-",    "--",   ".",   "..",   "?",    "\\n", "missing"};
    return cell.size() < 8 && std::find(words.begin(), words.end(), folded(plain_signs(cell))) != words.end();
}

std::optional<double> number(std::string_view cell, char decimal) {
    const std::string plain = plain_signs(cell);
    std::string_view rest = plain;
    // An apostrophe in front is a spreadsheet's sign for text.
    if (rest.starts_with('\'')) rest.remove_prefix(1);
    const bool signed_number = rest.starts_with('-') || rest.starts_with('+');
    const std::string sign(rest.substr(0, signed_number ? 1 : 0));
    rest.remove_prefix(sign.size());
    const std::size_t end = std::min({rest.find(decimal), rest.find_first_of("eE"), rest.size()});
    const std::optional<std::string> whole = ungrouped(rest.substr(0, end), decimal);
    if (!whole) return std::nullopt;
    std::string tail(rest.substr(end));
    if (tail.starts_with(decimal)) tail[0] = '.';
    return parse_number(sign + *whole + tail);
}

std::optional<int> year(std::string_view cell) {
    for (const char decimal : {'.', ','}) {
        const std::optional<double> value = number(cell, decimal);
        if (value && *value == std::floor(*value) && *value >= 0 && *value <= 9999) {
            // 2.000 is the year 2000 with its thousands marked.
            const double other = number(cell, decimal == '.' ? ',' : '.').value_or(0);
            return static_cast<int>(other == 1000 * *value && other <= 3000 ? other : *value);
        }
    }
    std::string plain = plain_signs(cell);
    std::replace(plain.begin(), plain.end(), '/', '-');
    const std::vector<std::string> parts = split(plain, '-');
    if (parts.size() < 2 || parts.size() > 3 || parts[0].size() != 4 || !all_digits(parts[0]) ||
        !all_digits(parts[1]) || parts[1].size() > 4)
        return std::nullopt;
    const int first = std::stoi(parts[0]);
    const int second = std::stoi(parts[1]);
    const bool date = parts.size() == 3 && second >= 1 && second <= 12 && all_digits(parts[2].substr(0, 2));
    const bool season = parts.size() == 2 && second == (parts[1].size() == 2 ? (first + 1) % 100 : first + 1);
    return date || season ? std::optional(first) : std::nullopt;
}

std::optional<int> year_of_date(std::string_view cell) {
    if (const std::optional<int> plain = year(cell)) return plain;
    const std::vector<std::string> words = words_of(cell);
    const auto is_year = [](const std::string& word) { return word.size() == 4 && all_digits(word); };
    if (std::count_if(words.begin(), words.end(), is_year) != 1 || is_year(words[0])) return std::nullopt;
    return std::stoi(*std::find_if(words.begin(), words.end(), is_year));
}

std::string date_of_day_number(double day) {
    using namespace std::chrono;
    const year_month_day date{sys_days{std::chrono::year{1899} / December / 30} +
                              days{static_cast<int>(day)}};
    return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()),
                       static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
}

std::optional<int> year_of_record(std::string_view cell) {
    const double figure = number(cell, '.').value_or(number(cell, ',').value_or(0));
    if (figure >= 10'000 && figure < 80'000) return std::stoi(date_of_day_number(figure));
    if (cell.size() == 8 && all_digits(cell) && cell.substr(4, 2) >= "01" && cell.substr(4, 2) <= "12" &&
        figure > 1.5e7 && figure < 2.2e7)
        return static_cast<int>(figure / 10'000);

    const std::vector<std::string> ends = split(cell, '/');
    const auto opening_year = [](const std::string& end) {
        return end.size() >= 4 && all_digits(end.substr(0, 4)) ? std::stoi(end.substr(0, 4)) : 0;
    };
    if (ends.size() == 2 && ends[0].size() > 5 && ends[0][4] == '-' && opening_year(ends[0]) > 0) {
        const int last = opening_year(ends[1]);
        return last == 0 || last == opening_year(ends[0]) ? std::optional(opening_year(ends[0]))
                                                          : std::nullopt;
    }
    if (const std::optional<int> plain = year_of_date(cell)) return plain;
    // 2019-05 and 2019.05.03
    const std::vector<std::string> words = words_of(cell);
    const bool has_month = words.size() > 1 && words[0].size() == 4 && all_digits(words[0]) &&
                           words[1].size() <= 2 && all_digits(words[1]) && std::stoi(words[1]) <= 12;
    return has_month ? std::optional(std::stoi(words[0])) : std::nullopt;
}

std::optional<double> yes_or_no(std::string_view cell) {
    static const std::vector<std::string> yes =
        split("yes y true t present presence presente p detected found positive oui vrai ja si", ' ');
    static const std::vector<std::string> no = split(
        "no n false f absent absence absente a notdetected notfound notpresent negative non faux nei nej "
        "nein",
        ' ');
    if (cell.size() > 16) return std::nullopt;
    std::string word;
    for (const std::string& part : words_of(cell)) word += part;
    if (std::count(yes.begin(), yes.end(), word) > 0) return 1;
    if (std::count(no.begin(), no.end(), word) > 0) return 0;
    return std::nullopt;
}

std::optional<std::string> without_flag(std::string_view cell) {
    const std::size_t end = cell.find_last_of("0123456789") + 1;
    const std::string_view flag = trimmed(cell.substr(end));
    const std::string figure(cell.substr(0, end));
    // Not t, k or M, which would be units.
    static const std::vector<std::string> flags =
        split("* ** † F E I P Q X p e b r (p) (e) (r) (P) (E) (F) prov. (prov.)", ' ');
    if (std::count(flags.begin(), flags.end(), flag) == 0 ||
        !(number(figure, '.') || number(figure, ',') || year(figure)))
        return std::nullopt;
    return figure;
}

std::vector<std::string> words_in(std::string_view header) {
    std::string spaced;
    const auto is_upper = [&](std::size_t i) {
        return i < header.size() && header[i] >= 'A' && header[i] <= 'Z';
    };
    const auto is_lower = [&](std::size_t i) {
        return i < header.size() && header[i] >= 'a' && header[i] <= 'z';
    };
    for (std::size_t i = 0; i < header.size(); ++i) {
        const bool opens_word = is_upper(i) && (is_lower(i - 1) || (is_upper(i - 1) && is_lower(i + 1)));
        if (opens_word || (i > 0 && is_digit(header[i]) != is_digit(header[i - 1]))) spaced += ' ';
        spaced += header[i] == '%' ? std::string(" percent ") : std::string(1, header[i]);
    }
    return words_of(spaced);
}

Header header(std::string_view cell) {
    Header result;
    if (const std::size_t open = cell.find_first_of("(["); open != std::string_view::npos) {
        const std::size_t close = cell.find_last_of(")]");
        result.unit = trimmed(cell.substr(open + 1, close > open ? close - open - 1 : cell.size()));
        cell = cell.substr(0, open);
    }
    std::vector<std::string> words = words_of(cell);
    std::string trailing;
    while (words.size() > 1 && is_unit_word(words.back())) {
        trailing.insert(0, words.back() + " ");
        words.pop_back();
    }
    if (!trailing.empty() && words.size() > 1 && (words.back() == "in" || words.back() == "en"))
        words.pop_back();
    if (result.unit.empty()) result.unit = trimmed(trailing);
    for (const std::string& word : words) result.key += word;
    return result;
}

std::string unit_in(std::string_view cell) {
    const std::string plain = folded(cell);
    for (const char* sign : {"%", "percent", "pct"}) {
        if (plain.find(sign) != std::string::npos) return "%";
    }
    return header(cell).unit;
}

bool is_unit(std::string_view cell) {
    if (cell.starts_with('(') || cell.starts_with('[') || cell == "%" || cell == "°" ||
        cell.starts_with("yyyy") || cell.starts_with("dd/"))
        return true;
    const std::vector<std::string> words = words_of(cell);
    return !words.empty() && !number(cell, '.') &&
           std::all_of(words.begin(), words.end(),
                       [](const std::string& word) { return is_unit_word(word, true); });
}

std::string usual_unit(std::string_view unit) {
    static const std::vector<std::vector<std::string>> spellings{
        {"t", "mt", "ton", "tons", "tonn", "tonne", "tonnes"},
        {"h", "hr", "hrs", "hour", "hours", "heures", "timer"},
        {"days", "day", "jours"},
        {"year", "yr", "y", "an"},
        {"m", "metre", "metres", "meter", "meters"},
        {"s", "sec", "second"},
        {"ha", "hectare"},
        {"percent", "pct"},
        {"fraction", "share", "proportion"}};
    if (unit.find('%') != std::string_view::npos) return "percent";
    if (unit == "1" || plain_signs(unit) == "0-1") return "fraction";
    std::string usual;
    // Every compound unit that baysim takes is a ratio, so the signs of powers are passed over.
    for (std::string word : words_of(swapped(unit, {{"⁻", "-"}, {"−", "-"}}))) {
        if (word == "per" || (word == "1" && !usual.empty())) continue;
        for (const std::vector<std::string>& same : spellings) {
            if (std::count(same.begin(), same.end(), word) > 0) word = same[0];
        }
        usual += (usual.empty() || word == "2" ? "" : "/") + word;
    }
    return usual;
}

}  // namespace baysim::cells
