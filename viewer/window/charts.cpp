#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/round_numbers.hpp"
#include "baysim/sim/base/words.hpp"
#include "baysim/viewer/window/panels.hpp"

namespace baysim::viewer {
namespace {

std::string short_number(double value, const Plot& plot) {
    if (plot.unit == "share") return readable(100 * value) + "%";
    for (const auto& [size, letter] : {std::pair{1e9, " G"}, {1e6, " M"}, {1e3, " k"}}) {
        if (std::abs(value) >= size) return readable(value / size) + letter;
    }
    return readable(value);
}

/// Dashes go by the distance along the line, so they run on round its corners.
void draw_dashed(const std::vector<ImVec2>& points, ImU32 colour, float scale) {
    const float dash = 5 * scale;
    float done = 0;  // of a dash and its gap
    for (std::size_t i = 1; i < points.size(); ++i) {
        const ImVec2 from = points[i - 1];
        const ImVec2 leg(points[i].x - from.x, points[i].y - from.y);
        const float length = std::hypot(leg.x, leg.y);
        const auto at = [&](float along) {
            return ImVec2(from.x + leg.x * along / length, from.y + leg.y * along / length);
        };
        for (int turn = 0; length > 0 && static_cast<float>(turn) * 2 * dash - done < length; ++turn) {
            const float start = static_cast<float>(turn) * 2 * dash - done;
            if (start + dash > 0)
                ImGui::GetWindowDrawList()->AddLine(
                    at(std::max(0.0F, start)), at(std::min(length, start + dash)), colour, std::round(scale));
        }
        done = std::fmod(done + length, 2 * dash);
    }
}

class PlotFrame {
public:
    PlotFrame(const Snapshot& snapshot, std::size_t number, const sf::FloatRect& area)
        : plot_(&snapshot.scene->plots[number]), years_(snapshot.scene->years), area_(area) {
        const auto take = [&](double value) {
            if (!std::isfinite(value)) return;
            low_ = std::min(low_, value);
            high_ = std::max(high_, value);
        };
        for (const double value : plot_->lumped) take(value);
        for (const Snapshot::Side& side : snapshot.sides) {
            for (const double value : side.moment.history[number]) take(value);
            if (!plot_->is_flow) take(side.moment.present[number]);
        }
        if (high_ - low_ < 1e-12) high_ = low_ + 1;
        step_ = round_number_above((high_ - low_) / 3);
        low_ = std::floor(low_ / step_ + 1e-9) * step_;
        high_ = std::ceil(high_ / step_ - 1e-9) * step_;
    }

    ImVec2 at(double years, double value) const {
        return {area_.left + area_.width * static_cast<float>(years / years_),
                area_.top + area_.height * static_cast<float>((high_ - value) / (high_ - low_))};
    }

    /// A stock is drawn at its year's start, and a flow at its middle. There is at most a point for each
    /// pixel.
    std::vector<ImVec2> line(const std::vector<double>& values) const {
        std::vector<ImVec2> points;
        const auto stride = static_cast<std::size_t>(1 + years_ / std::max(1.0F, area_.width));
        for (std::size_t year = 0; year < values.size(); year += stride) {
            if (std::isfinite(values[year]))
                points.push_back(at(static_cast<double>(year) + (plot_->is_flow ? 0.5 : 0), values[year]));
        }
        return points;
    }

    void draw_rules(const Gui& gui) const {
        for (int rule = 0; rule <= std::lround((high_ - low_) / step_); ++rule) {
            const double value = (std::round(low_ / step_) + rule) * step_;
            const float y = std::round(at(0, value).y);
            ImGui::GetWindowDrawList()->AddRectFilled(
                {area_.left, y}, {area_.left + area_.width, y + 1},
                packed(value == 0 ? blend(rule_colour, faint_colour, 0.4) : rule_colour));
            gui.write({area_.left - gui.px(6), y}, short_number(value, *plot_), faint_colour,
                      Gui::Face::small, Gui::Align::right);
        }
    }

private:
    const Plot* plot_;
    double years_;
    sf::FloatRect area_;
    double low_ = 0;
    double high_ = 0;
    double step_ = 1;
};

void describe_year(const Snapshot& snapshot, std::size_t number, std::size_t year) {
    const Plot& plot = snapshot.scene->plots[number];
    std::string text = fmt::format("{}, {}{}", plot.label, snapshot.scene->first_year == 1 ? "year " : "",
                                   snapshot.scene->first_year + static_cast<int>(year));
    for (const Snapshot::Side& side : snapshot.sides) {
        if (year < side.moment.history[number].size())
            text += "\n" + side.caption + ": " + plot.words(side.moment.history[number][year]);
    }
    if (year < plot.lumped.size()) text += "\nLumped equations: " + plot.words(plot.lumped[year]);
    ImGui::SetTooltip("%s", text.c_str());
}

void draw_chart(const Gui& gui, const Snapshot& snapshot, std::size_t number, const sf::FloatRect& area,
                const sf::FloatRect& inner) {
    const Plot& plot = snapshot.scene->plots[number];
    const PlotFrame frame(snapshot, number, inner);
    frame.draw_rules(gui);
    const double now = static_cast<double>(snapshot.tick()) / snapshot.scene->ticks_per_year;
    const bool is_split = snapshot.sides.size() > 1;
    const Gui::Face face = is_split ? Gui::Face::small : Gui::Face::bold;
    float right = area.left + area.width;
    for (std::size_t side = snapshot.sides.size(); side-- > 0;) {
        const Moment& moment = snapshot.sides[side].moment;
        std::vector<ImVec2> points = frame.line(moment.history[number]);
        std::optional<double> latest;
        if (!plot.is_flow && std::isfinite(moment.present[number])) {
            latest = moment.present[number];
            points.push_back(frame.at(now, *latest));
        } else if (!moment.history[number].empty()) {
            latest = moment.history[number].back();
        }
        if (!latest || points.empty()) continue;
        const ImU32 colour = packed(side_colours.at(side));
        ImGui::GetWindowDrawList()->AddPolyline(points.data(), static_cast<int>(points.size()), colour, 0,
                                                gui.px(2));
        ImGui::GetWindowDrawList()->AddCircleFilled(points.back(), gui.px(3.5F), colour, 10);
        right -= gui.write({right, area.top + gui.px(10)}, plot.words(*latest), side_colours.at(side), face,
                           Gui::Align::right) +
                 gui.px(10);
    }
    draw_dashed(frame.line(plot.lumped), packed(text_colour, 220), gui.scale());
    const Gui::Face title = is_split ? Gui::Face::small : Gui::Face::plain;
    gui.write({area.left, area.top + gui.px(10)}, gui.fitted(plot.label, right - area.left, title),
              text_colour, title);
    const ImVec2 pointer = ImGui::GetIO().MousePos;
    if (ImGui::IsWindowHovered() && inner.contains(pointer.x, pointer.y))
        describe_year(
            snapshot, number,
            static_cast<std::size_t>(1.0 * (pointer.x - inner.left) / inner.width * snapshot.scene->years));
}

}  // namespace

std::vector<std::pair<int, int>> year_marks(const Scene& scene, double most) {
    const auto step = static_cast<int>(std::max(1.0, round_number_above(scene.years / std::max(1.0, most))));
    std::vector<std::pair<int, int>> marks;
    for (int year = (scene.first_year + step - 1) / step * step; year <= scene.first_year + scene.years;
         year += step)
        marks.emplace_back(year, year - scene.first_year);
    return marks;
}

void draw_charts(const Gui& gui, const Controls& controls, const sf::FloatRect& area) {
    const Snapshot& snapshot = controls.snapshot();
    const Scene& scene = controls.scene();
    gui.begin_panel("charts", area, {0, 0});
    const float left = area.left + gui.px(16);
    const float width = area.width - gui.px(32);
    const float each = std::floor((area.height - gui.px(40)) / static_cast<float>(scene.plots.size()));
    sf::FloatRect inner;
    for (std::size_t number = 0; number < scene.plots.size(); ++number) {
        const sf::FloatRect chart(left, area.top + static_cast<float>(number) * each, width, each);
        inner = {left + gui.px(50), chart.top + gui.px(32), width - gui.px(54),
                 std::max(1.0F, each - gui.px(46))};
        draw_chart(gui, snapshot, number, chart, inner);
    }
    for (const auto& [year, elapsed] : year_marks(scene, 5)) {
        gui.write({inner.left + inner.width * static_cast<float>(elapsed) / static_cast<float>(scene.years),
                   inner.top + inner.height + gui.px(14)},
                  std::to_string(year), faint_colour, Gui::Face::small, Gui::Align::centre);
    }
    const float y = area.top + area.height - gui.px(11);
    ImGui::GetWindowDrawList()->AddLine({left, y}, {left + gui.px(22), y}, packed(side_colours[0]),
                                        gui.px(2));
    const float next =
        left + gui.px(48) + gui.write({left + gui.px(28), y}, "On the map", faint_colour, Gui::Face::small);
    draw_dashed({{next, y}, {next + gui.px(25), y}}, packed(text_colour, 220), gui.scale());
    gui.write({next + gui.px(32), y}, "Lumped equations", faint_colour, Gui::Face::small);
    ImGui::End();
}

}  // namespace baysim::viewer
