#include "baysim/world/dispersal/convolution.hpp"

#include <algorithm>

#include <unsupported/Eigen/FFT>

namespace baysim {
namespace {

/// The next multiple of 4 that has no prime factor above 5.
std::size_t quick_length(int least) {
    for (auto length = static_cast<std::size_t>(least + 3) / 4 * 4;; length += 4) {
        std::size_t rest = length;
        for (const std::size_t prime : {2U, 3U, 5U}) {
            while (rest % prime == 0) rest /= prime;
        }
        if (rest == 1) return length;
    }
}

/// It keeps its plans between calls.
Eigen::FFT<double>& fourier() {
    thread_local Eigen::FFT<double> fft(
        {}, Eigen::FFT<double>::Flag(Eigen::FFT<double>::HalfSpectrum | Eigen::FFT<double>::Unscaled));
    return fft;
}

Eigen::Index signed_size(std::size_t size) { return static_cast<Eigen::Index>(size); }

}  // namespace

Convolution::Convolution(int columns, int rows, int reach, const std::function<double(int, int)>& weight)
    : columns_(static_cast<std::size_t>(columns)), rows_(static_cast<std::size_t>(rows)) {
    const int across = std::min(reach, columns - 1);
    const int down = std::min(reach, rows - 1);
    width_ = quick_length(columns + across);
    height_ = quick_length(rows + down);
    std::vector<double> kernel(width_ * height_);
    for (std::size_t y = 0; y <= static_cast<std::size_t>(down); ++y) {
        for (std::size_t x = 0; x <= static_cast<std::size_t>(across); ++x) {
            const double value = weight(static_cast<int>(x), static_cast<int>(y));
            for (const std::size_t row : {y, (height_ - y) % height_})
                kernel[row * width_ + x] = kernel[row * width_ + (width_ - x) % width_] = value;
        }
    }
    const Spectrum by_columns = transform_rows(kernel, width_);
    Spectrum column(height_);
    for (std::size_t x = 0; x <= width_ / 2; ++x) {
        fourier().fwd(column.data(), &by_columns[x * height_], signed_size(height_));
        for (const std::complex<double> value : column)
            kernel_.push_back(value.real() / static_cast<double>(width_ * height_));
    }
}

Convolution::Spectrum Convolution::transform_rows(const std::vector<double>& values,
                                                  std::size_t columns) const {
    Spectrum by_columns((width_ / 2 + 1) * height_);
    Spectrum half(width_ / 2 + 1);
    std::vector<double> row(width_);
    for (std::size_t y = 0; y < values.size() / columns; ++y) {
        std::copy_n(&values[y * columns], columns, row.begin());
        fourier().fwd(half.data(), row.data(), signed_size(width_));
        for (std::size_t x = 0; x < half.size(); ++x) by_columns[x * height_ + y] = half[x];
    }
    return by_columns;
}

std::vector<double> Convolution::operator()(const std::vector<double>& values) const {
    Spectrum by_columns = transform_rows(values, columns_);
    Spectrum column(height_);
    Spectrum half(width_ / 2 + 1);
    for (std::size_t x = 0; x < half.size(); ++x) {
        fourier().fwd(column.data(), &by_columns[x * height_], signed_size(height_));
        for (std::size_t y = 0; y < height_; ++y) column[y] *= kernel_[x * height_ + y];
        fourier().inv(&by_columns[x * height_], column.data(), signed_size(height_));
    }
    std::vector<double> result(values.size());
    std::vector<double> row(width_);
    double largest = 0;
    for (std::size_t y = 0; y < rows_; ++y) {
        for (std::size_t x = 0; x < half.size(); ++x) half[x] = by_columns[x * height_ + y];
        fourier().inv(row.data(), half.data(), signed_size(width_));
        for (std::size_t x = 0; x < columns_; ++x)
            largest = std::max(largest, std::abs(result[y * columns_ + x] = row[x]));
    }
    for (double& value : result) value = std::abs(value) < 1e-13 * largest ? 0 : value;
    return result;
}

}  // namespace baysim
