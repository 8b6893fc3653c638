#pragma once

#include <optional>
#include <string>
#include <vector>

namespace baysim {

enum class Mark {
    line,
    dashed,
    points,
    band,  ///< shaded from `y` up to `upper`
    bars,  ///< one horizontal bar for each of the chart's categories, from `x` to `upper`
};

/// A value that is not finite leaves a gap.
struct Curve {
    std::string label;  ///< a curve without one has no entry in the legend
    std::vector<double> x;
    std::vector<double> y{};
    Mark mark = Mark::line;
    int colour = -1;  ///< index into a colour-blind-safe palette; by default, the next one
    std::vector<double> upper{};
};

/// The palette's index for black, which is the lumped curve's.
inline constexpr int ink = 99;

struct Chart {
    std::string name;  ///< written as NAME.svg; a chart without a name is only in the report
    std::string title;
    std::string x_label;
    std::string y_label;
    std::vector<Curve> curves{};
    bool from_zero = true;          ///< whether the value axis must include zero
    std::optional<double> y_min{};  ///< curves are clipped to a limit that is given
    std::optional<double> y_max{};
    std::vector<std::string> categories{};  ///< rows of a chart of bars, from the top
};

/// A standalone SVG document, which can also stand inside HTML.
std::string to_svg(const Chart& chart);

/// As "#rrggbb". `index` is its place among the chart's curves.
const char* colour_of(const Curve& curve, std::size_t index);

}  // namespace baysim
