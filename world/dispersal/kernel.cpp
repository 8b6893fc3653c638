#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "baysim/world/dispersal/channel.hpp"
#include "baysim/world/dispersal/convolution.hpp"
#include "baysim/world/dispersal/rows.hpp"

namespace baysim {
namespace {

/// The distance, in means, within which all but a ten-thousandth of a kernel falls.
double reach_of(const KernelShape& shape) {
    constexpr double growth = 1.02;
    std::vector<std::pair<double, double>> within;
    double mass = 0;
    for (int ring = 0; ring < 1200; ++ring) {
        const double radius = 1e-4 * std::pow(growth, ring);
        within.emplace_back(radius, mass += shape.density(radius) * radius * radius);
    }
    return std::find_if(within.begin(), within.end(),
                        [&](const auto& ring) { return ring.second >= 0.9999 * mass; })
        ->first;
}

/// The share that goes from anywhere in one square to anywhere in another, up to a constant: the density at
/// each offset, weighted by how many pairs of points have that offset. `side` is in means.
double square_to_square(const KernelShape& shape, double side, int across, int down) {
    const int distance = std::max(across, down);
    const int points = distance <= 1   ? std::clamp(static_cast<int>(32 * side), 16, 512)
                       : distance <= 8 ? 8
                                       : 2;
    double sum = 0;
    for (int i = -points; i < points; ++i) {
        for (int j = -points; j < points; ++j) {
            const double u = (i + 0.5) / points;
            const double v = (j + 0.5) / points;
            sum += (1 - std::abs(u)) * (1 - std::abs(v)) *
                   shape.density(side * std::hypot(across + u, down + v));
        }
    }
    return sum / (points * points);
}

/// Works on a lattice of nodes up to a fifth of the mean distance apart. A cell is shared between the four
/// around it by nearness, and takes from them likewise.
class KernelChannel final : public Channel {
public:
    KernelChannel(const Grid& grid, const KernelShape& shape, double mean_m)
        : grid_(grid),
          block_(static_cast<int>(std::clamp(mean_m / 5 / grid.cell_m(), 1.0, 1e4))),
          columns_((grid.frame().columns - 1) / block_ + 2),
          rows_((grid.frame().rows - 1) / block_ + 2),
          convolve_(convolution(shape, std::min(block_ * grid.cell_m() / mean_m, 100.0))) {
        const std::vector<double> cells = totals(grid.field(1));
        share_ = convolve_(cells);
        for (std::size_t i = 0; i < cells.size(); ++i) share_[i] = cells[i] > 0 ? 1 / share_[i] : 0;
    }

    std::vector<float> gather(const Field& source, Direction direction) const override {
        std::vector<double> values = totals(source);
        const auto share_out = [&] {
            std::transform(values.begin(), values.end(), share_.begin(), values.begin(), std::multiplies<>());
        };
        if (direction == Direction::forward) share_out();
        values = convolve_(values);
        if (direction == Direction::backward) share_out();
        return along_node_rows(values);
    }

    void add_row(const Field& /*source*/, const std::vector<float>& gathered, int row_number, float weight,
                 float* row) const override {
        const Run span = grid_.span(row_number);
        const float* north = &gathered[static_cast<std::size_t>(row_number / block_) * line_ +
                                       (span.first - grid_.cell(0, row_number))];
        const float south = static_cast<float>(row_number % block_) / static_cast<float>(block_);
        rows::add_between(north, weight * (1 - south), north + line_, weight * south, span.length, row);
    }

private:
    Convolution convolution(const KernelShape& shape, double side) const {
        const auto reach = static_cast<int>(std::min(std::ceil(reach_of(shape) / side), 1e6));
        const std::size_t width = static_cast<std::size_t>(std::min(reach, columns_)) + 2;
        std::vector<double> table(width * (static_cast<std::size_t>(std::min(reach, rows_)) + 2), -1);
        const auto at = [&](int across, int down) {
            double& share = table[static_cast<std::size_t>(std::abs(down)) * width +
                                  static_cast<std::size_t>(std::abs(across))];
            return share >= 0 ? share
                              : share = square_to_square(shape, side, std::abs(across), std::abs(down));
        };
        // Gathering to the nodes and sharing out again blurs; taking off this much curvature undoes it.
        const double blur = (1 - 1.0 / (static_cast<double>(block_) * block_)) / 4;
        return {columns_, rows_, reach, [&](int x, int y) {
                    if (std::hypot(x, y) > reach + 0.5) return 0.0;
                    return std::max(0.0, at(x, y) - blur * (at(x - 1, y) + at(x + 1, y) + at(x, y - 1) +
                                                            at(x, y + 1) - 4 * at(x, y)));
                }};
    }

    /// A field's total at each node.
    std::vector<double> totals(const Field& source) const {
        const auto width = static_cast<std::size_t>(columns_);
        const double per_block = 1.0 / block_;
        std::vector<double> sums(width * static_cast<std::size_t>(rows_));
        for (int row = 0; row < grid_.frame().rows; row += block_) {
            const auto height = static_cast<std::size_t>(std::min(block_, grid_.frame().rows - row));
            double* node = &sums[static_cast<std::size_t>(row / block_) * width];
            // What a block gives to its eastern nodes is added with the next block's western share.
            double north_east = 0;
            double south_east = 0;
            for (const rows::Moments& block :
                 rows::block_moments(&source[grid_.cell(0, row)], grid_.stride(), height, line_,
                                     static_cast<std::size_t>(block_))) {
                const double east = per_block * block.across;
                const double south = per_block * block.down;
                const double corner = per_block * per_block * block.both;
                node[0] += std::exchange(north_east, east - corner) + (block.total - east - south + corner);
                node[width] = std::exchange(south_east, corner) + (south - corner);
                ++node;
            }
            node[0] += north_east;
            node[width] = south_east;
        }
        return sums;
    }

    /// From a value at each node to one for each column of the map, in each row of nodes.
    std::vector<float> along_node_rows(const std::vector<double>& values) const {
        const auto block = static_cast<std::size_t>(block_);
        const std::size_t line = line_;
        const float per_block = 1 / static_cast<float>(block_);
        std::vector<float> lines(static_cast<std::size_t>(rows_) * line_ + Grid::slack);
        for (std::size_t row = 0; row < static_cast<std::size_t>(rows_); ++row) {
            const double* node = &values[row * static_cast<std::size_t>(columns_)];
            float* const start = &lines[row * line];
            auto east = static_cast<float>(*node);
            for (std::size_t first = 0; first < line; first += block) {
                const float west = std::exchange(east, static_cast<float>(*++node));
                rows::write_ramp(west, (east - west) * per_block, std::min(block, line - first),
                                 start + first);
            }
        }
        return lines;
    }

    const Grid& grid_;
    std::size_t line_ = static_cast<std::size_t>(grid_.frame().columns);
    int block_;  // cells from one node to the next
    int columns_;
    int rows_;
    Convolution convolve_;
    std::vector<double> share_;  // 1 / (what a node's kernel puts within the bay)
};

}  // namespace

const std::vector<KernelShape>& kernel_shapes() {
    static const std::vector<KernelShape> shapes{
        {"exponential", [](double r) { return std::exp(-2 * r); }},
        {"gaussian", [](double r) { return std::exp(-std::numbers::pi / 4 * r * r); }},
        // The bivariate t of Clark et al. (1999) with p = 1, whose variance is infinite.
        {"fat-tailed", [](double r) { return std::pow(1 + std::pow(std::numbers::pi / 2 * r, 2), -2); }},
    };
    return shapes;
}

std::unique_ptr<Channel> kernel_channel(const Grid& grid, const KernelShape& shape, double mean_m) {
    return std::make_unique<KernelChannel>(grid, shape, mean_m);
}

}  // namespace baysim
