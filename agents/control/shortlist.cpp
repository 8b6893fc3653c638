#include "baysim/agents/control/shortlist.hpp"

#include <algorithm>

namespace baysim {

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
