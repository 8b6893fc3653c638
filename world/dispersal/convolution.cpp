#include "baysim/world/dispersal/convolution.hpp"

#include <algorithm>

namespace baysim {
namespace {

constexpr std::size_t abreast = Hartley::sequences;

/// Visits the places of a panel that has `count` sequences. A whole one's loop is written out.
template <class Visit>
void each_abreast(std::size_t count, Visit visit) {
    if (count < abreast) {
        for (std::size_t i = 0; i < count; ++i) visit(i);
        return;
    }
#pragma GCC unroll 8
    for (std::size_t i = 0; i < abreast; ++i) visit(i);
}

}  // namespace

Convolution::Convolution(int columns, int rows, int reach, const std::function<double(int, int)>& weight)
    : columns_(static_cast<std::size_t>(columns)),
      rows_(static_cast<std::size_t>(rows)),
      across_(columns_ + static_cast<std::size_t>(std::min(reach, columns - 1))),
      down_(rows_ + static_cast<std::size_t>(std::min(reach, rows - 1))) {
    const std::size_t width = across_.length();
    const std::size_t height = down_.length();
    std::vector<double> kernel(width * height);
    for (std::size_t y = 0; y <= static_cast<std::size_t>(std::min(reach, rows - 1)); ++y) {
        for (std::size_t x = 0; x <= static_cast<std::size_t>(std::min(reach, columns - 1)); ++x) {
            const double value =
                weight(static_cast<int>(x), static_cast<int>(y)) / static_cast<double>(width * height);
            for (const std::size_t row : {y, (height - y) % height})
                kernel[row * width + x] = kernel[row * width + (width - x) % width] = value;
        }
    }
    kernel_ = transform_columns(kernel, width);
    Panel spare(width);
    for (Panel& panel : kernel_) across_(panel, spare);
}

std::vector<Convolution::Panel> Convolution::transform_columns(const std::vector<double>& values,
                                                               std::size_t columns) const {
    const std::size_t height = down_.length();
    const std::size_t rows = values.size() / columns;
    std::vector<Panel> by_rows((height + abreast - 1) / abreast);
    for (Panel& panel : by_rows) panel.resize(across_.length());
    Panel panel;
    Panel spare(height);
    for (std::size_t first = 0; first < columns; first += abreast) {
        const std::size_t count = std::min(abreast, columns - first);
        panel.assign(height, {});
        for (std::size_t y = 0; y < rows; ++y)
            each_abreast(count, [&](std::size_t i) { panel[y].of[i] = values[y * columns + first + i]; });
        down_(panel, spare);
        for (std::size_t y = 0; y < height; ++y) {
            Hartley::Terms* const to = &by_rows[y / abreast][first];
            each_abreast(count, [&](std::size_t i) { to[i].of[y % abreast] = panel[y].of[i]; });
        }
    }
    return by_rows;
}

std::vector<double> Convolution::operator()(const std::vector<double>& values) const {
    std::vector<Panel> by_rows = transform_columns(values, columns_);
    Panel spare(across_.length());
    for (std::size_t number = 0; number < by_rows.size(); ++number) {
        Panel& panel = by_rows[number];
        across_(panel, spare);
        for (std::size_t x = 0; x < panel.size(); ++x) {
            const Hartley::Terms by = kernel_[number][x];
            each_abreast(abreast, [&](std::size_t i) { panel[x].of[i] *= by.of[i]; });
        }
        across_(panel, spare);
    }

    std::vector<double> result(values.size());
    Panel panel(down_.length());
    spare.resize(down_.length());
    Hartley::Terms largest;
    for (std::size_t first = 0; first < columns_; first += abreast) {
        const std::size_t count = std::min(abreast, columns_ - first);
        if (count < abreast) panel.assign(panel.size(), {});
        for (std::size_t y = 0; y < panel.size(); ++y) {
            const Hartley::Terms* const from = &by_rows[y / abreast][first];
            each_abreast(count, [&](std::size_t i) { panel[y].of[i] = from[i].of[y % abreast]; });
        }
        down_(panel, spare);
        for (std::size_t y = 0; y < rows_; ++y) {
            each_abreast(count, [&](std::size_t i) {
                const double value = result[y * columns_ + first + i] = panel[y].of[i];
                largest.of[i] = std::max(largest.of[i], std::abs(value));
            });
        }
    }
    const double rounding = 1e-13 * *std::max_element(largest.of.begin(), largest.of.end());
    for (double& value : result) value = std::abs(value) < rounding ? 0 : value;
    return result;
}

}  // namespace baysim
