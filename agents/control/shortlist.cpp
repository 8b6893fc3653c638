#include "baysim/agents/control/shortlist.hpp"

#include <algorithm>

namespace baysim {

void Shortlist::consider(Cell cell, double score) {
    const auto across = static_cast<float>(grid_->column(cell) - column_);
    const auto down = static_cast<float>(grid_->row(cell) - row_);
    const Scored scored{score, across * across + down * down, cell};
    if (!(scored < bar_)) return;
    best_.push_back(scored);
    if (best_.size() > 2 * length_) thin();
}

void Shortlist::thin() {
    // Half of the list must stay. A bar that three fifths of a sample pass mostly leaves that many.
    std::array<Scored, 31> sample{};
    if (best_.size() < 4 * sample.size()) return trim();
    for (std::size_t i = 0; i < sample.size(); ++i)
        sample[i] = best_[(2 * i + 1) * best_.size() / (2 * sample.size())];
    std::nth_element(sample.begin(), sample.begin() + 19, sample.end());
    const Scored bar = sample[19];
    std::size_t passed = 0;
    for (Scored& scored : best_) {
        const bool passes = scored < bar;
        std::swap(scored, best_[passed]);
        passed += passes ? 1 : 0;
    }
    if (passed < length_) return trim();
    best_.resize(passed);
    bar_ = bar;
}

void Shortlist::trim() {
    if (best_.size() <= length_) return;
    std::nth_element(best_.begin(), best_.begin() + static_cast<std::ptrdiff_t>(length_), best_.end());
    bar_ = best_[length_];
    best_.resize(length_);
}

void Shortlist::offer(const Shortlist& other) {
    best_.insert(best_.end(), other.best_.begin(), other.best_.end());
    trim();
}

std::vector<Cell> Shortlist::cells() && {
    trim();
    std::sort(best_.begin(), best_.end());
    std::vector<Cell> cells(best_.size());
    std::transform(best_.begin(), best_.end(), cells.begin(),
                   [](const Scored& scored) { return scored.cell; });
    return cells;
}

}  // namespace baysim
