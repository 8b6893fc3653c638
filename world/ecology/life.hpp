#pragma once

#include <cmath>
#include <memory>

#include "baysim/world/grid.hpp"

namespace baysim {

/// What the invader's fate depends on besides its spread. With cover c, pressure P and suitability h,
///
///     dc/dt = (s P × P / (P + allee) + arrivals) (h - c) - loss × c
struct Life {
    double loss = 0;                             ///< 1/year
    double arrivals = 0;                         ///< 1/year, on each free suitable site, from beyond the map
    double allee = 0;                            ///< the pressure at which half of the offspring fail
    std::shared_ptr<const Field> suitability{};  ///< the share of each cell that it can hold; null for all

    double suitability_of(Cell cell) const { return suitability ? (*suitability)[cell] : 1.0; }
    double success_at(double pressure) const { return allee > 0 ? pressure / (pressure + allee) : 1; }
    /// Whether cells gain at anything but s P (1 - c).
    bool shapes_spread() const { return arrivals > 0 || allee > 0 || suitability; }
};

/// The span of time that makes one step of `length` exact for even cover, which grows at `rate` while thin.
inline double exact_span(double rate, double length) {
    return rate > 0 ? std::expm1(rate * length) / rate : length;
}

}  // namespace baysim
