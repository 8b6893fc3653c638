#pragma once

#include <optional>

#include "baysim/sim/models/discards/equations.hpp"

// From which stocks can the fleet break even, and the birds breed, in every year to come?
namespace baysim::lumped {

struct StockRange {
    double lowest = 0;  ///< t
    double highest = 0;
};

/// The viability kernel for a number of couples, among stocks up to the capacity; nothing if it is empty.
/// This is equations 7 to 9, extended to growth rates above 1, where a full stock can overshoot.
std::optional<StockRange> viability_kernel(const Discards& fishery, double couples);

/// The same from its definition alone, by Saint-Pierre's algorithm on evenly spaced stocks. It can err by
/// what one spacing changes.
std::optional<StockRange> kernel_on_grid(const Discards& fishery, double couples, int points);

/// The most couples for which the kernel is not empty (equation 13). Where no stock is profitable, those that
/// breed without discards.
double most_birds(const Discards& fishery);

struct Subsidy {
    double per_tonne = 0;  ///< negative is a tax
    double yearly_cost = 0;
    double stock = 0;  ///< t, at which the fleet then rests
};

/// The least subsidy at which the kernel is not empty (equations 17 and 19). Nothing if the vessels needed
/// would exhaust the stock.
std::optional<Subsidy> least_subsidy(const Discards& fishery, double couples);

}  // namespace baysim::lumped
