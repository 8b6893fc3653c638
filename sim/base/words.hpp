#pragma once

#include <string>
#include <string_view>

// Numbers and users' text, made fit for a reader, a terminal, a page or a spreadsheet.
namespace baysim {

/// For reading: "7,611", "0.649", "7.05e-05". Whole digits are never rounded away.
std::string readable(double value, int significant_digits = 4);

/// With a fixed number of decimals, so that a column lines up.
std::string with_decimals(double value, int decimals);

/// In millions where it is that large: "147.2 M EUR", "12,300 EUR".
std::string money(double amount, std::string_view currency);

/// A share as "12.5%".
std::string percent(double share, int decimals = 1);

/// For HTML and SVG, in text or in a quoted attribute.
std::string escape_markup(std::string_view text);

/// Control characters other than line ends become spaces, so that a name cannot steer a terminal.
std::string escape_terminal(std::string_view text);

/// A CSV field that a spreadsheet will show as text: quoted if need be, and with ' before a formula's
/// opening.
std::string escape_csv(std::string_view text);

/// A name that is safe as part of a file name: itself if it is plain, and otherwise the number that stands
/// for it.
std::string file_stem(std::string_view name, std::size_t number);

/// Characters, not bytes.
std::size_t text_width(std::string_view text);

/// Broken at spaces into lines of at most `width`; lines after the first are indented.
std::string wrapped(std::string_view text, std::size_t width, std::size_t indent = 0);

}  // namespace baysim
