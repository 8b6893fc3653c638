#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace baysim {

using Value = std::variant<bool, std::int64_t, double, std::string, std::vector<double>>;

enum class Type { boolean, integer, number, text, file, numbers, list };

/// Where a value comes from. A `setting` says how to run, and claims nothing about the sea.
/// An `anchored` one is worked out from the others.
enum class Basis { setting, published, assumed, anchored };

struct Range {
    double low = -std::numeric_limits<double>::infinity();
    double high = std::numeric_limits<double>::infinity();
    bool low_excluded = false;

    bool holds(double value) const { return (low_excluded ? value > low : value >= low) && value <= high; }
};

/// No quantity of ours comes near this, and products of a few of them stay finite.
inline constexpr double largest_value = 1e15;
inline constexpr Range any_value{-largest_value, largest_value};
inline constexpr Range positive{0, largest_value, true};
inline constexpr Range non_negative{0, largest_value};
inline constexpr Range unit_interval{0, 1};

/// One row of the table of scenario keys. A key of the entries of a `list` is named "list[].key".
struct Key {
    std::string name;
    Type type = Type::number;
    std::string unit{};
    Range range{};
    std::string help{};
    std::optional<Value> fallback{};
    Basis basis = Basis::setting;
    std::vector<std::string> choices{};
    bool is_required = false;
    bool carries_changes = false;
    std::string fallback_entries{};
    bool is_year = false;

    // A key with no default may be left out, unless it is required.
    Key published(const Value& value) && { return std::move(*this).with_default(value, Basis::published); }
    Key assumed(const Value& value) && { return std::move(*this).with_default(value, Basis::assumed); }
    Key preset(const Value& value) && { return std::move(*this).with_default(value, Basis::setting); }
    Key required() &&;
    /// Anchoring finds it, unless the scenario gives it.
    Key anchored() &&;
    Key one_of(std::vector<std::string> names) &&;
    /// For a list: an entry may also hold any scenario keys, as changes to the scenario.
    Key with_changes() &&;
    /// For a list: the TOML of its entries when the scenario has none.
    Key with_entries(std::string toml) &&;

    /// What it accepts, in words: "a number from 0 to 1".
    std::string allowed() const;

    /// `value` as this key's type, or nothing if it is of another type or out of range.
    std::optional<Value> accept(const Value& value) const;

private:
    Key with_default(const Value& value, Basis source) &&;
};

using Keys = std::vector<Key>;

/// Row makers. In a unit, "$" stands for the scenario's currency.
namespace key {
Key boolean(std::string name, std::string help);
Key integer(std::string name, std::string unit, Range range, std::string help);
Key number(std::string name, std::string unit, Range range, std::string help);
Key numbers(std::string name, std::string unit, Range range, std::string help);
/// A year of the run or of the calendar, which Settings::year reads.
Key year(std::string name, std::string help);
Key text(std::string name, std::string help);

Key file(std::string name, std::string help);
Key list(std::string name, std::string help);
}  // namespace key

/// The tables in order; a later row replaces an earlier one of the same name.
Keys joined(const std::vector<Keys>& tables);

/// The value as TOML writes it. Numbers read back exactly.
std::string to_toml(const Value& value);

std::string to_string(Basis basis);

}  // namespace baysim
