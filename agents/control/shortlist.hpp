#pragma once

#include <cmath>
#include <vector>

#include "baysim/world/grid.hpp"

namespace baysim {

/// The few cells with the highest scores of all that are offered. Of equal ones, the earlier wins.
class Shortlist {
public:
    explicit Shortlist(std::size_t length) : length_(length) {}

    void offer(Cell cell, double score) {
        if (!(score > bar_)) return;
        best_.push_back({score, offered_++, cell});
        if (best_.size() > 2 * length_) trim();
    }
    /// Those of a list whose cells come after all so far.
    void offer(Shortlist later);

    /// The highest first.
    std::vector<Cell> cells() &&;

private:
    struct Scored {
        double score;
        std::uint32_t order;
        Cell cell;

        bool operator<(const Scored& other) const {
            return score != other.score ? score > other.score : order < other.order;
        }
    };

    void trim();

    std::size_t length_;
    std::vector<Scored> best_;
    double bar_ = -HUGE_VAL;  // that a score must pass
    std::uint32_t offered_ = 0;
};

}  // namespace baysim
