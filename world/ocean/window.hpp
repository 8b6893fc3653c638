#pragma once

#include <cstddef>
#include <vector>

#include "baysim/world/ocean/layout.hpp"

namespace baysim::ocean {

/// A block of a lattice's rows and columns. It may reach past their ends, where it reads NaN, or go round the
/// globe.
struct Window {
    std::ptrdiff_t row = 0;
    std::ptrdiff_t column = 0;
    std::size_t rows = 0;
    std::size_t columns = 0;
    bool wraps = false;

    std::size_t size() const { return rows * columns; }
};

/// A variable's dimensions that run along a lattice's x and y. It may lack one, as an axis does.
struct Axes {
    std::string x;
    std::string y;

    /// For one whose last two are y and x.
    static Axes last_of(const Variable& variable);
};

/// By rows.
std::vector<double> read_window(const Variable& variable, const Axes& axes, const Window& window,
                                const Slice& slice = {});
std::vector<Point> read_places(const Coordinates& coordinates, const Axes& axes, const Window& window,
                               const gis::Box& near);

/// The smallest window whose cells cover a box as far as the lattice does, with a margin. Refuses one that
/// lies elsewhere. It holds only a few rows of coordinates at a time.
Window window_over(const gis::Box& box, const Coordinates& coordinates, const Axes& axes);

/// The length of a variable's dimension; 0 if it has none of that name.
std::size_t length_along(const Variable& variable, const std::string& dimension);

}  // namespace baysim::ocean
