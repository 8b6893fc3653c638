#pragma once

namespace baysim::lumped {

/// A stock at rest under a constant effort.
struct SustainedFishery {
    double stock = 0;
    double effort = 0;
    double harvest = 0;
    double profit = 0;
};

/// Gordon and Schaefer's fishery on one logistic stock: dX/dt = r X (1 - X/K) - q E X.
struct Schaefer {
    double growth = 0;        ///< r, 1/year
    double capacity = 0;      ///< K
    double catchability = 0;  ///< q, for each unit of effort
    double price = 0;         ///< p
    double cost = 0;          ///< c, for each unit of effort

    SustainedFishery at_stock(double stock) const;
    SustainedFishery at_effort(double effort) const;

    /// The stock below which fishing loses money, c / (p q). Infinite without a price.
    double break_even_stock() const;

    SustainedFishery maximum_yield() const { return at_stock(capacity / 2); }
    SustainedFishery maximum_profit() const { return golden_rule(0); }
    SustainedFishery open_access() const;
    /// The optimal steady state at a continuous discount rate (Clark and Munro 1975).
    SustainedFishery golden_rule(double discount_rate) const;

    /// The stock after some years of a constant effort. Adds their catch to `harvest`.
    double after(double stock, double effort, double years, double& harvest) const;
    /// The years in which a constant effort takes the stock to a target. Infinite if it never does.
    double years_to(double stock, double target, double effort) const;
};

}  // namespace baysim::lumped
