#include "baysim/sim/output/palette.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace baysim {
namespace {

using Ramp = std::array<std::uint32_t, 4>;

const Ramp& ramp_of(Layer::Theme theme) {
    static constexpr std::array<Ramp, 7> ramps{{
        {0xf8fafb, 0xf9c98a, 0xe8812b, 0xa83c02},  // invader
        {0xf2f8fb, 0xa8d0e6, 0x4a9acb, 0x0b4f8a},  // native
        {0xf8fafb, 0xa5d8c4, 0x2f9e7d, 0x03503c},  // fishing
        {0xf8fafb, 0xd9b8dc, 0xa05eb0, 0x551a70},  // control
        {0xf8fafb, 0xf2dc8a, 0xd09a2a, 0x74490a},  // pressure
        {0xfbf7d5, 0x8fd0b0, 0x2b8cb0, 0x1c2a78},  // value
        {0x5c1a4f, 0xc4425c, 0xf2a05e, 0xfcefb4},  // time: early is dark
    }};
    return ramps.at(static_cast<std::size_t>(theme));
}

/// 1, 2 or 5 times a power of ten.
double round_top(double value) {
    const double power = std::pow(10, std::floor(std::log10(value)));
    return power * (value > 5 * power ? 10 : value > 2 * power ? 5 : value > power ? 2 : 1);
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
    float most = 0;
    for (const float value : values) most = std::isfinite(value) ? std::max(most, value) : most;
    layer.top = most > 0 ? round_top(most) : 1;
}

Colour MapContent::colour(const Grid& grid, Cell cell) const {
    if (grid.terrain(cell) == Terrain::open_sea) return open_sea_colour;
    if (grid.terrain(cell) != Terrain::bay) {
        // On a coarse map a line one cell wide would swallow the land.
        const bool coast = grid.frame().columns >= 200 &&
                           (grid.is_water(grid.next(cell, 0)) || grid.is_water(grid.next(cell, 2)) ||
                            grid.is_water(grid.next(cell, 4)) || grid.is_water(grid.next(cell, 6)));
        return coast ? coast_colour : land_colour;
    }
    if (!beneath) return main.colour(cell);
    return blend(beneath->colour(cell), main.colour(cell),
                 std::clamp(2 * main.values[cell] / main.layer.top, 0.0, 1.0));
}

}  // namespace baysim
