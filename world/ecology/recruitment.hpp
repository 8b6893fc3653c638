#pragma once

#include <cmath>

#include "baysim/world/archive.hpp"
#include "baysim/world/random.hpp"

namespace baysim {

/// Good and bad years: a lognormal factor with mean 1, whose logarithm is a stationary AR(1) series.
class YearQuality {
public:
    /// Draws the next year's factor. `sigma` is the standard deviation of its logarithm.
    void advance(double sigma, double autocorrelation, std::uint64_t seed, int year) {
        const double shock = Stream(seed, "recruitment", static_cast<std::uint64_t>(year)).normal();
        anomaly_ =
            year == 1 ? shock
                      : autocorrelation * anomaly_ + std::sqrt(1 - autocorrelation * autocorrelation) * shock;
        factor_ = std::exp(sigma * anomaly_ - sigma * sigma / 2);
    }

    double factor() const { return factor_; }

    void serialize(Archive& archive) { archive(anomaly_, factor_); }

private:
    double anomaly_ = 0;
    double factor_ = 1;
};

}  // namespace baysim
