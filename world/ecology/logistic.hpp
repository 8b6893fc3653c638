#pragma once

#include "baysim/world/ecology/stock.hpp"

namespace baysim {

/// Logistic growth in each cell, on that cell's share of the capacity. Each step returns the growth.
struct Logistic {
    double growth = 0;  ///< r, 1/year
    double capacity = 0;

    /// The differential equation, exactly. A cell with under `fewest` animals does not breed.
    double flow(Stock& stock, double years, double fewest = 0) const;
    /// Where that flow takes a density, which is a stock as if all the habitat held it. `years` may be
    /// negative.
    double after(double density, double years) const;

    /// A part of one step of the yearly map, which reads the year's opening stock.
    double step(Stock& stock, double opening, double years) const;
};

}  // namespace baysim
