#include "baysim/sim/report/drawing/palette.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "baysim/sim/base/round_numbers.hpp"
#include "baysim/sim/base/words.hpp"

namespace baysim {
namespace {

using Ramp = std::array<std::uint32_t, 4>;

const Ramp& ramp_of(Layer::Theme theme) {
    static constexpr std::array<Ramp, 7> ramps{{
        {0xf8fafb, 0xf9c98a, 0xe8812b, 0xa83c02},  // invader
        {0xeaf4fa, 0x93c6e4, 0x4293c8, 0x0b4f8a},  // native
        {0xf8fafb, 0xa5d8c4, 0x2f9e7d, 0x03503c},  // fishing
        {0xf8fafb, 0xd9b8dc, 0xa05eb0, 0x551a70},  // control
        {0xf8fafb, 0xf2dc8a, 0xd09a2a, 0x74490a},  // pressure
        {0xfbf7d5, 0x8fd0b0, 0x2b8cb0, 0x1c2a78},  // value
        {0x5c1a4f, 0xc4425c, 0xf2a05e, 0xfcefb4},  // time: early is dark
    }};
    return ramps.at(static_cast<std::size_t>(theme));
}

}  // namespace

Colour theme_colour(Layer::Theme theme, double strength) {
    if (std::isnan(strength)) return Colour::of(0xffffff);
    if (theme == Layer::Theme::zones)
        return Colour::of(strength == closed_zone    ? 0x7f8c99
                          : strength == control_zone ? 0xa05eb0
                                                     : 0xf8fafb);
    const Ramp& ramp = ramp_of(theme);
    const double place = 3 * std::clamp(strength, 0.0, 1.0);
    const std::size_t below = std::min<std::size_t>(2, static_cast<std::size_t>(place));
    return blend(Colour::of(ramp[below]), Colour::of(ramp[below + 1]), place - static_cast<double>(below));
}

MapLayer::MapLayer(Layer described, Field field) : layer(std::move(described)), values(std::move(field)) {
    if (layer.top > 0) return;
    // A few odd cells must not wash out all the rest.
    std::vector<float> sample;
    for (std::size_t i = 0; i < values.size(); i += 1 + values.size() / 500'000) {
        if (values[i] > 0 && std::isfinite(values[i])) sample.push_back(values[i]);
    }
    const auto high = sample.begin() + static_cast<std::ptrdiff_t>(sample.size() * 99 / 100);
    std::nth_element(sample.begin(), high, sample.end());
    layer.top = sample.empty() ? 1 : round_number_above(*high);
}

MapLayer MapLayer::smoothed(const Grid& grid) const {
    const double reach = std::floor(std::sqrt(static_cast<double>(grid.bay().size())) / 90);
    const auto carried = static_cast<float>(reach / (reach + 1));
    MapLayer smooth = *this;
    if (reach == 0) return smooth;
    // An exponential filter, run in each of the four directions.
    const auto draw_from = [&](Cell cell, Cell from) {
        if (grid.terrain(from) == Terrain::bay)
            smooth.values[cell] += carried * (smooth.values[from] - smooth.values[cell]);
    };
    for (const Cell step : {Cell{1}, grid.stride()}) {
        for (const Cell cell : grid.bay()) draw_from(cell, cell - step);
        for (auto cell = grid.bay().rbegin(); cell != grid.bay().rend(); ++cell)
            draw_from(*cell, *cell + step);
    }
    return smooth;
}

std::string legend_title(const Layer& layer) {
    return layer.unit.empty() || layer.unit == "share" ? layer.label : layer.label + " (" + layer.unit + ")";
}

std::string legend_value(const Layer& layer, double value) {
    if (std::isnan(value)) return "none";
    if (layer.theme == Layer::Theme::zones)
        return value == closed_zone ? "Closed" : value == control_zone ? "Control" : "Open";
    return layer.unit == "share" ? readable(100 * value, 3) + "%" : readable(value, 2);
}

Colour MapContent::colour(double strength, double strength_beneath) const {
    if (!beneath) return theme_colour(main.layer.theme, strength);
    // The palest part of the ramp is left out, so that thin cover shows against the native.
    return blend(theme_colour(beneath->layer.theme, strength_beneath),
                 theme_colour(main.layer.theme, 0.25 + 0.75 * strength),
                 1 - std::pow(1 - std::clamp(strength, 0.0, 1.0), 7));
}

}  // namespace baysim
