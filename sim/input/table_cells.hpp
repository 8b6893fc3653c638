#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The parts of the table reader that look at text alone.
namespace baysim::cells {

inline constexpr std::size_t most_cells = 10'000'000;

/// How a workbook holds a cell. Its numbers have a decimal point, whatever they show.
enum class Stored : std::uint8_t { text, number, percent };

struct Row {
    std::size_t line = 0;            ///< where it opens in the file, from 1
    std::vector<std::string> cells;  ///< tidied, without the empty ones at its end
    std::vector<Stored> stored{};    ///< empty in delimited text
    std::size_t width = 0;           ///< of delimited text, with those empty cells

    bool holds_number(std::size_t column) const {
        return column < stored.size() && stored[column] != Stored::text;
    }
};

struct Delimited {
    char separator = ',';
    std::vector<Row> rows;  ///< those that hold anything
};

/// Finds the separator, and splits UTF-8 text by it with the quoting of RFC 4180.
Delimited split_rows(std::string_view text, const std::string& name);

/// Trimmed, with the spaces of typography made plain and invisible marks removed.
std::string tidy(std::string_view cell);

/// Empty, NA, or another of the usual words for no value.
bool is_missing(std::string_view cell);

/// The cell as a number with this decimal mark. Thousands may be grouped by the other mark, spaces or
/// apostrophes.
std::optional<double> number(std::string_view cell, char decimal);

/// A year, the first year of a season, or the year of a date written year first.
std::optional<int> year(std::string_view cell);

/// The same, or else the one four-figure number of a date in any other order, such as 03/05/2019 or May 2019.
std::optional<int> year_of_date(std::string_view cell);

/// The year of a record's date in any of those forms, or as a spreadsheet's day number, 20190503, or a range
/// within one year.
std::optional<int> year_of_record(std::string_view cell);
/// "2020-05-03" for a spreadsheet's day 43954.
std::string date_of_day_number(double day);

/// 1 or 0 for yes or no in their usual words, "present" and "absent" among them.
std::optional<double> yes_or_no(std::string_view cell);
/// A figure less a statistician's flag, as in "4389.1 F" or "2018*"; nothing if it has none.
std::optional<std::string> without_flag(std::string_view cell);

/// A header's words, in lower case and without accents: "ShootLat_2" is shoot, lat and 2.
std::vector<std::string> words_in(std::string_view header);

struct Header {
    std::string key;  ///< lower-case letters and digits, without accents or unit
    std::string unit;
};

Header header(std::string_view cell);

/// A header's unit; "%" for a percentage, wherever the header says so.
std::string unit_in(std::string_view cell);

/// Whether a cell is only a unit, such as "(t)" or "tonnes".
bool is_unit(std::string_view cell);

/// A unit as baysim spells it: "t/ha" for "Tonnes per ha", "t_ha" or "t ha-1", and "percent" for "%".
std::string usual_unit(std::string_view unit);

}  // namespace baysim::cells
