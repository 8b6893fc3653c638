#pragma once

#include <functional>
#include <vector>

#include "baysim/world/dispersal/hartley.hpp"

namespace baysim {

/// Convolves a rectangle of values with a fixed kernel that is symmetric in both axes, by Hartley transforms.
/// Nothing wraps around the edges.
class Convolution {
public:
    /// `weight(across, down)` is asked for offsets from 0 to `reach`.
    Convolution(int columns, int rows, int reach, const std::function<double(int, int)>& weight);

    /// Results too small to tell from the transforms' rounding are 0, lest an invasion grow from them.
    std::vector<double> operator()(const std::vector<double>& values) const;

private:
    /// Eight rows or eight columns side by side.
    using Panel = std::vector<Hartley::Terms>;

    /// Transforms a rectangle's columns, and gives the result in panels of rows that are as long as across_.
    std::vector<Panel> transform_columns(const std::vector<double>& values, std::size_t columns) const;

    std::size_t columns_;
    std::size_t rows_;
    Hartley across_;
    Hartley down_;
    std::vector<Panel> kernel_;  // its transform, in panels of rows
};

}  // namespace baysim
