#pragma once

#include <optional>

#include "baysim/sim/output/image.hpp"
#include "baysim/sim/output/layer.hpp"
#include "baysim/world/grid.hpp"

// The colours of maps, in pictures and in the window. Ramps darken steadily, and the native's blue and the
// invader's orange stay apart under every common form of colour blindness.
namespace baysim {

inline constexpr Colour land_colour = Colour::of(0xe4dfd1);
inline constexpr Colour coast_colour = Colour::of(0x8d8775);
inline constexpr Colour open_sea_colour = Colour::of(0xdde7ec);
inline constexpr Colour label_colour = Colour::of(0x222222);

/// `strength` is from 0 to 1; for zones it is the layer's value.
Colour theme_colour(Layer::Theme theme, double strength);

/// A layer with its values. NaN is shown as no value.
struct MapLayer {
    Layer layer;
    Field values;

    /// Sets the layer's top from the values, if it has none.
    MapLayer(Layer described, Field field);

    Colour colour(Cell cell) const { return theme_colour(layer.theme, values[cell] / layer.top); }
};

/// What a map shows: one layer, or the invader over the native.
struct MapContent {
    MapLayer main;
    std::optional<MapLayer> beneath{};

    /// Of any cell of the map, land and coast included.
    Colour colour(const Grid& grid, Cell cell) const;
};

}  // namespace baysim
