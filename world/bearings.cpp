#include "baysim/world/bearings.hpp"

#include <cmath>
#include <numbers>

namespace baysim {
namespace {

/// An angle from an axis of the grid.
struct Slant {
    float tangent;
    float cosine;
};

/// Tables stand in for trigonometry, which would take a fifth of a trip's time.
const std::array<Slant, 256> slants = [] {
    std::array<Slant, 256> all{};
    for (std::size_t i = 0; i < all.size(); ++i) {
        const double angle = std::numbers::pi / 4 * (static_cast<double>(i) + 0.5) / all.size();
        all[i] = {static_cast<float>(std::tan(angle)), static_cast<float>(std::cos(angle))};
    }
    return all;
}();

/// Points spread evenly over a disc of width 1, like the seeds of a sunflower.
const std::array<Point, 1024> sunflower = [] {
    std::array<Point, 1024> all{};
    for (std::size_t i = 0; i < all.size(); ++i) {
        const double radius = std::sqrt((static_cast<double>(i) + 0.5) / all.size()) / 2;
        const double angle = 2 * std::numbers::pi * std::numbers::phi * static_cast<double>(i);
        all[i] = {radius * std::cos(angle), radius * std::sin(angle)};
    }
    return all;
}();

}  // namespace

Line::Line(const Grid& grid, Cell start, std::uint32_t luck) : start_(start) {
    const unsigned heading = 2 * (luck >> 30U);
    const unsigned turn = (luck >> 29U & 1U) == 0 ? 2 : 6;
    const Slant slant = slants[(luck >> fraction_bits) % slants.size()];
    along_ = grid.next(0, heading);
    across_ = grid.next(0, (heading + turn) % Grid::headings);
    slope_ = static_cast<std::int64_t>(slant.tangent * (1 << fraction_bits));
    phase_ = luck % (1U << fraction_bits);
    cosine_ = slant.cosine;
}

Cell cell_near(const Grid& grid, Cell centre, double width_m, std::uint32_t luck) {
    // The disc is centred anywhere in the cell, so that its mean reach does not depend on the cell's size.
    constexpr std::uint32_t places = 2048;
    constexpr double far = 1 << 24;  // makes the offset positive, so that a cast rounds it down
    const double width = std::min(width_m / grid.cell_m(), far);
    const auto offset = [&](double in_disc, std::uint32_t bits) {
        return static_cast<int>(far + width * in_disc + (bits % places + 0.5) / places) -
               static_cast<int>(far);
    };
    const Point seed = sunflower[luck >> 22U];
    const int column = grid.column(centre) + offset(seed.x, luck);
    const int row = grid.row(centre) + offset(seed.y, luck / places);
    return grid.is_on_map(column, row) ? grid.cell(column, row) : 0;
}

}  // namespace baysim
