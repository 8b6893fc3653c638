#include "baysim/sim/models/shared/schaefer.hpp"

#include <algorithm>
#include <cmath>

#include "baysim/world/elementary.hpp"

namespace baysim::lumped {

SustainedFishery Schaefer::at_stock(double stock) const {
    if (capacity <= 0) return {};
    stock = std::clamp(stock, 0.0, capacity);
    const double effort = growth / catchability * (1 - stock / capacity);
    const double harvest = catchability * effort * stock;
    return {stock, effort, harvest, price * harvest - cost * effort};
}

SustainedFishery Schaefer::at_effort(double effort) const {
    const double stock = capacity * std::max(0.0, 1 - catchability * effort / growth);
    const double harvest = catchability * effort * stock;
    return {stock, effort, harvest, price * harvest - cost * effort};
}

double Schaefer::break_even_stock() const { return price > 0 ? cost / (price * catchability) : HUGE_VAL; }

SustainedFishery Schaefer::open_access() const {
    SustainedFishery state = at_stock(break_even_stock());
    state.profit = 0;  // by definition; the subtraction leaves a rounding error
    return state;
}

SustainedFishery Schaefer::golden_rule(double discount_rate) const {
    const double floor = break_even_stock();
    if (floor >= capacity) return at_stock(capacity);
    const double impatience = discount_rate / growth;
    const double middle = floor + capacity * (1 - impatience);
    return at_stock((middle + std::sqrt(middle * middle + 8 * capacity * floor * impatience)) / 4);
}

double Schaefer::after(double stock, double effort, double years, double& harvest) const {
    if (stock <= 0 || capacity <= 0) return 0;
    const double mortality = catchability * effort;
    const double net = growth - mortality;
    const double crowding =
        growth * stock / capacity * (net == 0 ? years : elementary::expm1(net * years) / net);
    harvest += mortality * capacity / growth * elementary::log1p(crowding);
    return stock * (elementary::exp(net * years) / (1 + crowding));
}

double Schaefer::years_to(double stock, double target, double effort) const {
    if (stock == target) return 0;
    if (stock <= 0 || target <= 0) return HUGE_VAL;
    // The stock's reciprocal obeys a linear equation.
    const double net = growth - catchability * effort;
    const double crowding = growth / capacity;
    const double years = net == 0
                             ? (1 / target - 1 / stock) / crowding
                             : elementary::log((net / stock - crowding) / (net / target - crowding)) / net;
    return years >= 0 ? years : HUGE_VAL;
}

}  // namespace baysim::lumped
