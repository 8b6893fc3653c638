#pragma once

#include <optional>
#include <string_view>

namespace baysim {

/// An angle as it was written.
struct Degrees {
    double value = 0;     ///< negative after a minus sign, and not for a hemisphere
    char hemisphere = 0;  ///< N, S, E, W, or O, which is west in French and east in German
};

/// From "-2.738", "2,738 W", "2°44.28'W", "48 31 41 N", "48-37.2N", "48d37m12sN" or a GPS set's "4837.200N".
/// Nothing unless every character is accounted for.
std::optional<Degrees> parse_angle(std::string_view text);

/// The same, signed, with O as west.
std::optional<double> parse_degrees(std::string_view text);

}  // namespace baysim
