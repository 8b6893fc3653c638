#pragma once

#include <complex>
#include <functional>
#include <vector>

namespace baysim {

/// Convolves a rectangle of values with a fixed kernel that is symmetric in both axes, by Fourier transforms.
/// Nothing wraps around the edges.
class Convolution {
public:
    /// `weight(across, down)` is asked for offsets from 0 to `reach`.
    Convolution(int columns, int rows, int reach, const std::function<double(int, int)>& weight);

    /// Results too small to tell from the transforms' rounding are 0, lest an invasion grow from them.
    std::vector<double> operator()(const std::vector<double>& values) const;

private:
    using Spectrum = std::vector<std::complex<double>>;
    Spectrum transform_rows(const std::vector<double>& values, std::size_t columns) const;

    std::size_t columns_;
    std::size_t rows_;
    std::size_t width_;
    std::size_t height_;
    std::vector<double> kernel_;  // its transform, which is real; by columns
};

}  // namespace baysim
