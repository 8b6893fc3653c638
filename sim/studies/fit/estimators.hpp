#pragma once

#include <array>
#include <cstdint>

#include "baysim/sim/studies/fit/catch_series.hpp"
#include "baysim/sim/studies/fit/regression.hpp"

// Three ways to estimate a logistic stock from its record.
namespace baysim::fitting {

/// In the table's units. What a method cannot give, or gives with the wrong sign, is left out.
struct FittedStock {
    std::optional<double> growth;
    std::optional<double> capacity;
    std::optional<double> catchability;
    std::optional<double> last_stock;  ///< at the opening of the last year that shows it
    std::vector<std::string> warnings;

    std::optional<double> msy() const {
        return growth && capacity ? std::optional(*growth * *capacity / 4) : std::nullopt;
    }
};

/// Frésard and Boncoeur (2006), equations 6 to 8: each year's catch is taken to be that year's growth.
struct EquilibriumFit : FittedStock {
    std::optional<Regression> yield;         ///< catch = a X + b X²
    std::optional<Regression> elasticity;    ///< ln CPUE = c + alpha ln X
    std::optional<Regression> proportional;  ///< CPUE = q X
};

EquilibriumFit fit_equilibrium(const CatchSeries& series);

enum class Correction { if_significant, always, never };

/// Schaefer (1957): (U[t+1] - U[t-1]) / (2 U[t]) = b1 + b2 U[t] + b3 E[t], with U the catch per effort.
struct SchaeferFit : FittedStock {
    std::optional<Regression> ordinary;
    std::optional<CochraneOrcutt> corrected;
    bool uses_correction = false;
    std::vector<double> years;
    std::vector<double> observed;  ///< the left-hand side
    std::vector<double> fitted;
};

SchaeferFit fit_schaefer(const CatchSeries& series, Correction correction = Correction::if_significant);

struct ObservationErrorOptions {
    bool free_start = false;  ///< otherwise the first year opens at the capacity
    int replicates = 500;     ///< of the bootstrap
    std::uint64_t seed = 1;
};

/// Polacheck, Hilborn and Punt (1993): B[t+1] = B + r B (1 - B/K) - C exactly, seen through an index with
/// lognormal error.
struct ObservationErrorFit : FittedStock {
    using Interval = std::array<double, 2>;  ///< 95%, by bootstrap of the residuals
    struct Intervals {
        Interval growth, capacity, catchability, msy, first_stock, last_stock;
        std::vector<Interval> stocks;
    };

    std::string abundance;  ///< what served as the index: "index", "biomass" or "catch per effort"
    Observations index;
    double index_scale = 1;      ///< index over stock
    double sigma = 0;            ///< of the index's logarithm
    std::vector<double> stocks;  ///< at each year's opening; empty if the search failed
    std::optional<Intervals> intervals;
};

ObservationErrorFit fit_observation_error(const CatchSeries& series,
                                          const ObservationErrorOptions& options = {});

}  // namespace baysim::fitting
