#pragma once

#include <string>

namespace baysim {

/// A quantity that can be mapped.
struct Layer {
    enum class Theme { invader, native, fishing, control, pressure, value, time, zones };

    std::string name;  ///< in file names and options
    std::string label;
    std::string unit;
    Theme theme = Theme::invader;
    double top = 1;         ///< the value that gets the strongest colour; 0 to take it from the data
    bool is_flow = false;   ///< over the last twelve months, not at this moment
    bool is_saved = false;  ///< whether `run --out` writes it
    /// A layer that takes as long as a run to work out is kept for so many years. It is 0 for any other.
    int kept_years = 0;
};

/// Whether a layer that is kept for so many years is the same in two years of a run.
inline bool is_same_period(int year, int other, int kept_years) {
    return kept_years > 0 && (year - 1) / kept_years == (other - 1) / kept_years;
}

/// The values of a layer with the theme `zones`.
inline constexpr float closed_zone = 1;
inline constexpr float control_zone = 2;

}  // namespace baysim
