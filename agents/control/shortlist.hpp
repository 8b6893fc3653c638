#pragma once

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
        if (!(score >= bar_.score)) return;
        const auto across = static_cast<float>(grid_->column(cell) - column_);
        const auto down = static_cast<float>(grid_->row(cell) - row_);
        const Scored scored{score, across * across + down * down, cell};
        if (!(scored < bar_)) return;
        best_.push_back(scored);
        if (best_.size() > 2 * length_) trim();
    }
    void offer(const Shortlist& other);

    /// The highest first.
    std::vector<Cell> cells() &&;

private:
    struct Scored {
        double score;
        float distance;  // squared
        Cell cell;

        bool operator<(const Scored& other) const {
            if (score != other.score) return score > other.score;
            return distance != other.distance ? distance < other.distance : cell < other.cell;
        }
    };

    void trim();

    std::size_t length_;
    const Grid* grid_;
    int column_;
    int row_;
    std::vector<Scored> best_;
    Scored bar_{std::numeric_limits<double>::lowest(), HUGE_VALF, 0};  // that a cell must beat
};

}  // namespace baysim
