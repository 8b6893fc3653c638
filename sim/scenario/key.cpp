#include "baysim/sim/scenario/key.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/host.hpp"
#include "baysim/sim/base/text.hpp"

namespace baysim {
namespace {

std::vector<std::string> all_choices(const Key& key) {
    std::vector<std::string> all = key.choices;
    if (const std::shared_ptr<Host>& host = Host::here(); host && !all.empty()) {
        const std::vector<std::string> further = host->further_choices(key.name);
        all.insert(all.end(), further.begin(), further.end());
    }
    return all;
}

std::string range_in_words(const Range& range) {
    const bool has_low = range.low > -largest_value;
    const bool has_high = range.high < largest_value;
    if (!has_low) return has_high ? fmt::format(" up to {}", range.high) : "";
    if (range.low_excluded) {
        return fmt::format(" above {}", range.low) +
               (has_high ? fmt::format(" and up to {}", range.high) : "");
    }
    return has_high ? fmt::format(" from {} to {}", range.low, range.high)
                    : fmt::format(" of {} or more", range.low);
}

std::optional<double> as_number(const Value& value) {
    if (const auto* whole = std::get_if<std::int64_t>(&value)) return static_cast<double>(*whole);
    if (const auto* real = std::get_if<double>(&value); real != nullptr && std::isfinite(*real)) return *real;
    return std::nullopt;
}

/// "1, 10:50:10" as its numbers.
std::optional<std::vector<double>> numbers_in(const std::string& text) {
    constexpr double most_steps = 20'000;
    std::vector<double> numbers;
    for (const std::string& item : split(text, ',')) {
        const std::vector<std::string> parts = split(item, ':');
        const auto number = [&](std::size_t i) { return parse_number(parts[i]).value_or(NAN); };
        const double step = parts.size() == 3 ? number(2) : 1;
        const double steps = std::floor((number(parts.size() > 1 ? 1 : 0) - number(0)) / step + 1e-9);
        if (parts.size() > 3 || !(step > 0 && steps >= 0 && steps <= most_steps)) return std::nullopt;
        for (int i = 0; i <= steps; ++i) numbers.push_back(number(0) + i * step);
    }
    return numbers;
}

std::string toml_string(const std::string& text) {
    std::string quoted = "\"";
    for (const char letter : text) {
        if (letter == '"' || letter == '\\') quoted += '\\';
        const bool control = static_cast<unsigned char>(letter) < 0x20 || letter == 0x7F;
        quoted += control ? fmt::format("\\u{:04X}", static_cast<int>(letter)) : std::string(1, letter);
    }
    return quoted + '"';
}

}  // namespace

Key&& Key::with_default(const Value& value, Basis source) && {
    fallback = accept(value).value();
    basis = source;
    return std::move(*this);
}

Key&& Key::required() && {
    is_required = true;
    return std::move(*this);
}

Key&& Key::anchored() && {
    basis = Basis::anchored;
    return std::move(*this);
}

Key&& Key::one_of(std::vector<std::string> names) && {
    choices = std::move(names);
    return std::move(*this);
}

Key&& Key::several() && {
    is_several = true;
    return std::move(*this);
}

Key&& Key::with_changes() && {
    carries_changes = true;
    return std::move(*this);
}

Key&& Key::with_entries(std::string toml) && {
    fallback_entries = std::move(toml);
    return std::move(*this);
}

std::string Key::allowed() const {
    if (!choices.empty()) return fmt::format("one of {}", fmt::join(all_choices(*this), ", "));
    switch (type) {
        case Type::boolean:
            return "true or false";
        case Type::integer:
            return "a whole number" + range_in_words(range);
        case Type::number:
            return "a number" + range_in_words(range);
        case Type::numbers:
            return "a list of numbers" + range_in_words(range);
        case Type::text:
            return "text in quotes";

        case Type::file:
            return is(trait::several_files) ? "a file's path or pattern in quotes, or a list of them"
                                            : "a file's path in quotes";
        case Type::list:
            return fmt::format("a list of [[{}]] tables", name);
    }
    return "";
}

std::optional<Value> Key::accept(const Value& value) const {
    const std::optional<double> number = as_number(value);
    const bool in_range = number && range.holds(*number);
    const auto* text = std::get_if<std::string>(&value);
    const auto* numbers = std::get_if<std::vector<double>>(&value);
    const auto is_choice = [&](const std::string& word) {
        const std::vector<std::string> known = all_choices(*this);
        return is_utf8(word) && (known.empty() || std::count(known.begin(), known.end(), word) > 0);
    };
    switch (type) {
        case Type::boolean:
            if (std::holds_alternative<bool>(value)) return value;
            break;
        case Type::integer:
            if (in_range && std::holds_alternative<std::int64_t>(value)) return value;
            if (in_range && *number == std::floor(*number) && std::abs(*number) <= largest_value)
                return static_cast<std::int64_t>(*number);
            break;
        case Type::number:
            if (in_range) return *number;
            break;
        case Type::text:
        case Type::file:
            if (text != nullptr && is_choice(*text)) return value;
            break;
        case Type::numbers:
            if (in_range) return std::vector<double>{*number};
            if (text != nullptr && text->find(':') != std::string::npos) {
                const std::optional<std::vector<double>> spelt_out = numbers_in(*text);
                return spelt_out ? accept(*spelt_out) : std::nullopt;
            }
            if (numbers != nullptr &&
                std::all_of(numbers->begin(), numbers->end(), [&](double x) { return range.holds(x); }))
                return value;
            break;
        case Type::list:
            break;
    }
    return std::nullopt;
}

Key&& operator|(Key&& row, Traits traits) {
    row.traits = row.traits | traits;
    return std::move(row);
}

Key&& operator|(Key&& row, AreaScaling scaling) {
    row.scaling = std::move(scaling);
    return std::move(row);
}

Key&& operator|(Key&& row, WhenMixed when_mixed) {
    row.when_mixed = std::move(when_mixed);
    return std::move(row);
}

Key&& operator|(Key&& row, Binding binding) {
    row.bindings.push_back(std::move(binding));
    return std::move(row);
}

Key&& operator|(Key&& row, OnlyWith only_with) {
    row.help += fmt::format(" Only with {} = {}.", only_with.key, only_with.choice);
    row.only_with = std::move(only_with);
    return std::move(row);
}

Keys operator|(Keys rows, const OnlyWith& only_with) {
    for (Key& row : rows) row = Key(std::move(row) | only_with);
    return rows;
}

Keys operator|(Keys rows, Traits traits) {
    for (Key& row : rows) row.traits = row.traits | traits;
    return rows;
}

namespace key {
namespace {

Key row_of(Type type, Text name, Text label, Text help, Text unit = "", Range range = {}) {
    return {std::string(name), std::string(label), type, std::string(unit), range, std::string(help)};
}

}  // namespace

Key boolean(Text name, Text label, Text help) { return row_of(Type::boolean, name, label, help); }
Key text(Text name, Text label, Text help) { return row_of(Type::text, name, label, help); }
Key file(Text name, Text label, Text help) { return row_of(Type::file, name, label, help) | of_place; }
Key list(Text name, Text label, Text help) { return row_of(Type::list, name, label, help); }

Key integer(Text name, Text label, Text unit, Range range, Text help) {
    return row_of(Type::integer, name, label, help, unit, range);
}

Key number(Text name, Text label, Text unit, Range range, Text help) {
    return row_of(Type::number, name, label, help, unit, range);
}

Key numbers(Text name, Text label, Text unit, Range range, Text help) {
    return row_of(Type::numbers, name, label, help, unit, range);
}

Key year(Text name, Text label, Text help) {
    Key row = integer(name, label, "", {1, 10'000}, std::string(help) + " Of the run, or of the calendar.");
    row.is_year = true;
    return row;
}

}  // namespace key

Keys joined(const std::vector<Keys>& tables) {
    Keys all;
    for (const Keys& table : tables) {
        for (const Key& row : table) {
            const auto same =
                std::find_if(all.begin(), all.end(), [&](const Key& k) { return k.name == row.name; });
            if (same == all.end()) {
                all.push_back(row);
            } else {
                *same = row;
            }
        }
    }
    return all;
}

std::string to_toml(const Value& value) {
    if (const auto* flag = std::get_if<bool>(&value)) return *flag ? "true" : "false";
    if (const auto* whole = std::get_if<std::int64_t>(&value)) return std::to_string(*whole);
    if (const auto* real = std::get_if<double>(&value)) return fmt::format("{}", *real);
    if (const auto* text = std::get_if<std::string>(&value)) return toml_string(*text);
    return fmt::format("[{}]", fmt::join(std::get<std::vector<double>>(value), ", "));
}

std::string to_string(Basis basis) {
    constexpr std::array names{"setting", "published", "assumed", "anchored"};
    return names.at(static_cast<std::size_t>(basis));
}

}  // namespace baysim
