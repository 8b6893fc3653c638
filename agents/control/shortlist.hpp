#pragma once

#include <bit>
#include <cmath>
#include <limits>
#include <vector>

#include "baysim/world/grid.hpp"

namespace baysim {

/// The few cells with the highest scores of all that are offered. Of equal ones, the nearer to an origin
/// wins.
class Shortlist {
public:
    /// The grid must outlive it.
    Shortlist(std::size_t length, const Grid& grid, Cell origin)
        : length_(length), grid_(&grid), column_(grid.column(origin)), row_(grid.row(origin)) {}

    /// A score of minus infinity is passed over.
    void offer(Cell cell, double score) {
        if (score >= bar_.score) consider(cell, score);
    }
    void offer(const Shortlist& other);

    /// The highest first.
    std::vector<Cell> cells() &&;

private:
    struct Scored {
        double score;
        float distance;  // squared
        Cell cell;

        /// With no branch, since it would be guessed wrong half the time.
        bool operator<(const Scored& other) const {
            // The bits of a float that is not negative are in the order of its value.
            const auto place = [](const Scored& own) {
                return std::uint64_t{std::bit_cast<std::uint32_t>(own.distance)} << 32U | own.cell;
            };
            const int is_nearer = static_cast<int>(place(*this) < place(other));
            return (static_cast<int>(score > other.score) |
                    (static_cast<int>(score >= other.score) & is_nearer)) != 0;
        }
    };

    void consider(Cell cell, double score);
    /// Drops most of those that can no longer be among the best, and raises the bar.
    void thin();
    /// The same for all of them, which takes longer.
    void trim();

    std::size_t length_;
    const Grid* grid_;
    int column_;
    int row_;
    std::vector<Scored> best_;
    Scored bar_{std::numeric_limits<double>::lowest(), HUGE_VALF, 0};  // that a cell must beat
};

}  // namespace baysim
