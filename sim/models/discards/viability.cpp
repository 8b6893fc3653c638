#include "baysim/sim/models/discards/viability.hpp"

#include <algorithm>
#include <cmath>

#include "baysim/sim/models/shared/solvers/scalar.hpp"

namespace baysim::lumped {

std::optional<StockRange> viability_kernel(const Discards& fishery, double couples) {
    const double lowest = fishery.least_stock();
    const double mortality = fishery.catchability * fishery.least_effort(couples);
    if (lowest > fishery.capacity * (1 - mortality / fishery.growth)) return std::nullopt;
    // The larger stock from which the least effort leads to the lowest one.
    const double linear = 1 + fishery.growth - mortality;
    const double square = fishery.growth / fishery.capacity;
    const double overshoots =
        (linear + std::sqrt(std::max(0.0, linear * linear - 4 * square * lowest))) / (2 * square);
    return StockRange{lowest, std::min(fishery.capacity, overshoots)};
}

std::optional<StockRange> kernel_on_grid(const Discards& fishery, double couples, int points) {
    std::vector<double> viable = evenly(0, fishery.capacity, points);
    const double spacing = viable[1];
    const double vessels = fishery.least_effort(couples);
    std::erase_if(viable, [&](double stock) {
        return fishery.catchability * stock < fishery.least_catch_per_vessel();
    });
    // More vessels than the birds need can reach any lower stock, so a stock has a viable successor just when
    // the least effort leaves it at or above the lowest viable one.
    for (std::size_t before = 0; !viable.empty() && viable.size() != before;) {
        before = viable.size();
        std::vector<double> kept;
        for (const double stock : viable) {
            if (fishery.next_stock(stock, vessels) + spacing / 2 >= (kept.empty() ? stock : kept.front()))
                kept.push_back(stock);
        }
        viable = std::move(kept);
    }
    if (viable.empty()) return std::nullopt;
    return StockRange{viable.front(), viable.back()};
}

double most_birds(const Discards& fishery) {
    return fishery.birds(fishery.growth / fishery.catchability *
                         std::max(0.0, 1 - fishery.least_stock() / fishery.capacity));
}

std::optional<Subsidy> least_subsidy(const Discards& fishery, double couples) {
    const double vessels = fishery.least_effort(couples);
    const double stock = fishery.capacity * (1 - fishery.catchability * vessels / fishery.growth);
    if (stock <= 0) return std::nullopt;
    const double per_tonne = fishery.cost / (fishery.catchability * stock) - fishery.price;
    return Subsidy{per_tonne, per_tonne * fishery.catchability * stock * vessels, stock};
}

}  // namespace baysim::lumped
