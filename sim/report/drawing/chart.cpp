#include "baysim/sim/report/drawing/chart.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/round_numbers.hpp"
#include "baysim/sim/base/words.hpp"

namespace baysim {
namespace {

constexpr double chart_width = 520;
constexpr double letter_width = 7.8;  // of 13 px type, erring on the wide side

struct Axis {
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    double step = 1;
    double from_pixel = 0;
    double to_pixel = 0;

    void cover(const std::vector<double>& values) {
        for (const double value : values) {
            if (!std::isfinite(value)) continue;
            low = std::min(low, value);
            high = std::max(high, value);
        }
    }

    void choose_step(bool widen) {
        if (low > high) low = high = 0;
        if (high - low <= 1e-9 * std::abs(high))
            high = low + std::max(std::abs(low) * 0.1, low == 0 ? 1.0 : 0.0);
        step = round_number_above((high - low) / 6);
        if (!widen) return;
        low = std::floor(low / step + 1e-9) * step;
        high = std::ceil(high / step - 1e-9) * step;
    }

    std::vector<double> ticks() const {
        std::vector<double> values;
        const double first = std::ceil(low / step - 1e-9);
        for (int i = 0; i < 20 && (first + i) * step <= high + 1e-9 * step; ++i)
            values.push_back((first + i) * step);
        return values;
    }

    double pixel(double value) const {
        // Far outside the frame, only the direction of a line shows.
        return from_pixel + std::clamp((value - low) / (high - low), -50.0, 50.0) * (to_pixel - from_pixel);
    }

    std::string label(double value) const {
        if (std::max(std::abs(low), std::abs(high)) >= 1e6 && step >= 1e4 && value != 0)
            return readable(value / 1e6, 6) + "M";
        const bool calendar = low > 1500 && high < 2500 && step >= 1;
        return calendar ? fmt::format("{:.0f}", value) : readable(value, 6);
    }
};

double width_of(const std::string& text) { return letter_width * static_cast<double>(text_width(text)); }

std::string svg_text(double x, double y, const char* anchor, const std::string& text,
                     const std::string& more = "") {
    return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\"{}>{}</text>\n", x, y, anchor, more,
                       escape_markup(text));
}

std::string svg_rule(double x1, double y1, double x2, double y2, const char* colour) {
    return fmt::format("<path d=\"M{:.1f} {:.1f}L{:.1f} {:.1f}\" stroke=\"{}\"/>\n", x1, y1, x2, y2, colour);
}

std::string svg_band(const Curve& curve, const char* colour, const Axis& x, const Axis& y) {
    std::string lower;
    std::vector<std::string> upper;
    for (std::size_t i = 0; i < curve.x.size(); ++i) {
        if (!std::isfinite(curve.x[i] + curve.y[i] + curve.upper[i])) continue;
        lower += fmt::format("{:.1f},{:.1f} ", x.pixel(curve.x[i]), y.pixel(curve.y[i]));
        upper.push_back(fmt::format("{:.1f},{:.1f} ", x.pixel(curve.x[i]), y.pixel(curve.upper[i])));
    }
    return fmt::format("<polygon points=\"{}{}\" fill=\"{}\" opacity=\".2\"/>\n", lower,
                       fmt::join(upper.rbegin(), upper.rend(), ""), colour);
}

std::string svg_curve(const Curve& curve, const char* colour, const Axis& x, const Axis& y) {
    if (curve.mark == Mark::band) return svg_band(curve, colour, x, y);
    std::string marks;
    bool pen_down = false;
    for (std::size_t i = 0; i < curve.x.size(); ++i) {
        const bool bars = curve.mark == Mark::bars;
        if (!std::isfinite(curve.x[i] + (bars ? curve.upper[i] : curve.y[i]))) {
            pen_down = false;
        } else if (bars) {
            marks += fmt::format("M{:.1f} {:.1f}H{:.1f}", x.pixel(curve.x[i]),
                                 y.pixel(static_cast<double>(i)), x.pixel(curve.upper[i]));
        } else if (curve.mark == Mark::points) {
            marks += fmt::format("M{:.1f} {:.1f}h.01", x.pixel(curve.x[i]), y.pixel(curve.y[i]));
        } else {
            marks += fmt::format("{}{:.1f} {:.1f}", pen_down ? 'L' : 'M', x.pixel(curve.x[i]),
                                 y.pixel(curve.y[i]));
            pen_down = true;
        }
    }
    const char* style = curve.mark == Mark::bars     ? R"(stroke-width="14")"
                        : curve.mark == Mark::points ? R"(stroke-width="7" stroke-linecap="round")"
                        : curve.mark == Mark::dashed ? R"(stroke-width="1.6" stroke-dasharray="6 4")"
                                                     : R"(stroke-width="2" stroke-linejoin="round")";
    return fmt::format("<path d=\"{}\" fill=\"none\" stroke=\"{}\" {}/>\n", marks, colour, style);
}

/// Draws the legend from `top` down, and moves `top` below it.
std::string svg_legend(const Chart& chart, double& top) {
    std::string svg;
    double left = 12;
    for (std::size_t i = 0; i < chart.curves.size(); ++i) {
        const Curve& curve = chart.curves[i];
        if (curve.label.empty()) continue;
        if (left > 12 && left + 28 + width_of(curve.label) > chart_width) {
            left = 12;
            top += 19;
        }
        Curve sample{"", {0, 1}, {0, 0}, curve.mark, 0, {1, 1}};
        if (curve.mark == Mark::band) sample.y = {-1, -1};
        if (curve.mark == Mark::points) sample.x = {0.5};
        if (curve.mark == Mark::bars) sample.x = {0};
        svg +=
            svg_curve(sample, colour_of(curve, i), {0, 1, 1, left, left + 22}, {0, 1, 1, top + 9, top + 3});
        svg += svg_text(left + 28, top + 13, "start", curve.label);
        left += 42 + width_of(curve.label);
    }
    if (!svg.empty()) top += 22;
    return svg;
}

std::pair<Axis, Axis> axes_of(const Chart& chart) {
    const bool bars = !chart.categories.empty();
    Axis x;
    Axis y;
    for (const Curve& curve : chart.curves) {
        x.cover(curve.x);
        y.cover(curve.y);
        (bars ? x : y).cover(curve.upper);
    }
    if (chart.from_zero) (bars ? x : y).cover({0});
    const bool scattered = std::any_of(chart.curves.begin(), chart.curves.end(),
                                       [](const Curve& c) { return c.mark == Mark::points; });
    y.low = chart.y_min.value_or(y.low);
    y.high = chart.y_max.value_or(y.high);
    x.choose_step(bars || scattered);
    y.choose_step(true);
    if (bars) y = {static_cast<double>(chart.categories.size()) - 0.4, -0.6};
    return {x, y};
}

}  // namespace

const char* colour_of(const Curve& curve, std::size_t index) {
    // Okabe and Ito's colours, then Paul Tol's muted ones.
    constexpr std::array chart_colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9",
                                       "#332288", "#882255", "#999933", "#44aa99", "#777777", "#661100"};
    if (curve.colour == ink) return "#222222";
    return chart_colours[(curve.colour < 0 ? index : static_cast<std::size_t>(curve.colour)) %
                         chart_colours.size()];
}

std::string to_svg(const Chart& chart) {
    const bool bars = !chart.categories.empty();
    auto [x, y] = axes_of(chart);
    std::vector<std::pair<double, std::string>> rows;
    for (std::size_t i = 0; i < chart.categories.size(); ++i)
        rows.emplace_back(i, fmt::format("{:.30}", chart.categories[i]));
    if (!bars) {
        for (const double tick : y.ticks()) rows.emplace_back(tick, y.label(tick));
    }

    std::string svg;
    double top = 2;
    const std::string title = wrapped(chart.title, 56) + "\n";
    for (std::size_t start = 0, end = 0; start < title.size(); start = end + 1) {
        end = title.find('\n', start);
        top += 19;
        svg += svg_text(12, top, "start", title.substr(start, end - start),
                        R"( font-size="15" font-weight="bold")");
    }
    top += 8;
    svg += svg_legend(chart, top);

    const bool has_bars = std::any_of(chart.curves.begin(), chart.curves.end(),
                                      [](const Curve& c) { return c.mark == Mark::bars; });
    double widest = 0;
    for (const auto& row : rows) widest = std::max(widest, width_of(row.second));
    x.from_pixel = widest + (chart.y_label.empty() ? 20 : 38);
    x.to_pixel = chart_width - 26;
    y.to_pixel = top + 10;
    y.from_pixel = y.to_pixel +
                   (bars ? std::max(24 * static_cast<double>(rows.size()) + 6, has_bars ? 0.0 : 200.0) : 230);
    const double height = y.from_pixel + 48;

    for (const auto& [value, label] : rows) {
        if (!bars)
            svg += svg_rule(x.from_pixel, y.pixel(value), x.to_pixel, y.pixel(value),
                            value == 0 ? "#888" : "#e4e4e4");
        svg += svg_text(x.from_pixel - 7, y.pixel(value) + 4, "end", label);
    }
    for (const double tick : x.ticks()) {
        const char* colour = bars && tick != 0 ? "#e4e4e4" : "#888";
        svg += svg_rule(x.pixel(tick), bars ? y.to_pixel : y.from_pixel, x.pixel(tick), y.from_pixel + 4,
                        colour);
        svg += svg_text(x.pixel(tick), y.from_pixel + 19, "middle", x.label(tick));
    }
    svg += svg_rule(x.from_pixel, y.from_pixel, x.to_pixel, y.from_pixel, "#888");
    svg += svg_text((x.from_pixel + x.to_pixel) / 2, height - 9, "middle", chart.x_label);
    svg +=
        svg_text(-(y.from_pixel + y.to_pixel) / 2, 20, "middle", chart.y_label, " transform=\"rotate(-90)\"");

    // A nested drawing clips without an id, which two charts on one page would share.
    svg += fmt::format(
        "<svg y=\"{0:.1f}\" width=\"{1}\" height=\"{2:.1f}\" viewBox=\"0 {0:.1f} {1} {2:.1f}\">\n",
        y.to_pixel - 4, chart_width, y.from_pixel - y.to_pixel + 8);
    for (std::size_t i = 0; i < chart.curves.size(); ++i)
        svg += svg_curve(chart.curves[i], colour_of(chart.curves[i], i), x, y);
    return fmt::format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" viewBox=\"0 0 {0} {1:.0f}\" width=\"{0}\" "
        "height=\"{1:.0f}\" "
        "font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\" fill=\"#333\">\n<title>{2}</title>\n"
        "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{3}</svg>\n</svg>\n",
        chart_width, height, escape_markup(chart.title), svg);
}

}  // namespace baysim
