#include "baysim/world/ecology/logistic.hpp"

#include <cmath>

namespace baysim {

double Logistic::flow(Stock& stock, double years, double fewest) const {
    const double gain = std::expm1(growth * years);
    double grown = 0;
    for (const Cell cell : stock.habitat().cells()) {
        const double before = stock[cell];
        if (before <= fewest) continue;
        const double room = capacity * stock.habitat().share(cell);
        stock[cell] = before * (1 + gain) * room / (room + gain * before);
        grown += stock[cell] - before;
    }
    return grown;
}

double Logistic::after(double density, double years) const {
    const double gain = std::expm1(growth * years);
    return density * (1 + gain) * capacity / (capacity + gain * density);
}

double Logistic::step(Stock& stock, double opening, double years) const {
    const double scale = as_at_opening(opening, stock);
    double grown = 0;
    for (const Cell cell : stock.habitat().cells()) {
        const double here = scale * stock[cell];
        const double room = capacity * stock.habitat().share(cell);
        const double change = std::max(-stock[cell], years * growth * here * (1 - here / room));
        stock[cell] += change;
        grown += change;
    }
    return grown;
}

}  // namespace baysim
