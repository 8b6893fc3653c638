#pragma once

#include "baysim/world/grid.hpp"

namespace baysim {

/// The cells along a straight line on any bearing: one in each column that it crosses, or in each row if it
/// is steep. Lines side by side cover the map once, so lines that start anywhere meet every cell equally
/// often.
class Line {
public:
    /// `luck` is a random word, which picks the bearing and the place within the first cell.
    Line(const Grid& grid, Cell start, std::uint32_t luck);

    /// The cell so many steps ahead, or behind. Stop at the first that is not in the bay: beyond the map's
    /// border the numbers mean nothing.
    Cell operator[](std::int64_t steps) const {
        return start_ + static_cast<Cell>(steps) * along_ +
               static_cast<Cell>((phase_ + steps * slope_) >> fraction_bits) * across_;
    }

    /// The parallel line so many cells to one side.
    Line beside(std::int64_t cells) const {
        Line other = *this;
        other.start_ += static_cast<Cell>(cells) * across_;
        return other;
    }

    /// The steps in a length that is given in sides of a cell.
    double steps_in(double length) const { return length * cosine_; }

private:
    static constexpr int fraction_bits = 16;

    Cell start_;
    Cell along_;  // negative steps wrap around
    Cell across_;
    std::int64_t slope_;  // these two in fractions of a cell
    std::int64_t phase_;
    double cosine_;
};

/// A cell drawn evenly from a disc `width_m` across, by the random word `luck`. It may be anywhere, or off
/// the map, so ask Grid::in_bay.
Cell cell_near(const Grid& grid, Cell centre, double width_m, std::uint32_t luck);

}  // namespace baysim
