#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "baysim/world/archive.hpp"
#include "baysim/world/bay.hpp"

namespace baysim {

/// How the carrying capacity is shared between the cells.
class Habitat {
public:
    /// In mixed water the animals are spread over all of it at every tick. The bay must outlive it.
    Habitat(const Bay& bay, bool mixed);

    const Bay& bay() const { return *bay_; }
    const Grid& grid() const { return bay_->grid; }
    const std::vector<Cell>& cells() const { return bay_->grid.bay(); }
    bool is_mixed() const { return mixed_; }

    /// Takes up another year's qualities, in the units of Bay::habitat.
    void change(const Field& quality);

    /// Above 0 in the bay. They add up to 1 on the bay's own habitat.
    double share(Cell cell) const { return shares_[cell]; }
    double share(std::span<const Cell> cells) const;
    double largest_share() const { return *std::max_element(shares_.begin(), shares_.end()); }

private:
    const Bay* bay_;
    bool mixed_;
    std::vector<double> shares_;
};

/// Animals that move, counted or weighed in each cell.
class Stock {
public:
    /// Spread as the habitat is, which must outlive it.
    Stock(const Habitat& habitat, double amount);

    const Habitat& habitat() const { return *habitat_; }
    double operator[](Cell cell) const { return amounts_[cell]; }
    double& operator[](Cell cell) { return amounts_[cell]; }

    double in(std::span<const Cell> cells) const;
    double total() const { return in(habitat_->cells()); }

    /// Shares an amount between cells as their habitat is.
    void add(std::span<const Cell> cells, double amount);
    /// Removes a share of what each cell holds, and returns how much that was.
    double thin(std::span<const Cell> cells, double share);

    /// The amounts in `unit`s.
    Field field(double unit) const;

    void serialize(Archive& archive);

private:
    const Habitat* habitat_;
    std::vector<double> amounts_;
};

/// In a yearly map every flow reads the year's opening stock. On the grid it reads that stock as it is spread
/// today, which is each cell's amount times this factor.
inline double as_at_opening(double opening, const Stock& stock) {
    const double now = stock.total();
    // A stock that is all but gone is left alone, so that the factor stays finite.
    return now > 1e-12 * opening ? opening / now : 0;
}

}  // namespace baysim
