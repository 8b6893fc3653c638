#pragma once

#include <array>
#include <cmath>

#include "baysim/world/elementary.hpp"

namespace baysim::lumped {

/// A number with its first and second derivatives in four variables. Equations written for either `double` or
/// `Jet` give their own derivatives, so no hand-made derivative can drift from them.
struct Jet {
    static constexpr std::size_t size = 4;
    double value = 0;
    std::array<double, size> slope{};
    std::array<double, size * size> curvature{};

    Jet(double constant = 0) : value(constant) {}

    static Jet variable(double value, std::size_t index) {
        Jet jet(value);
        jet.slope[index] = 1;
        return jet;
    }

    /// The chain rule, for a function with this value and these derivatives here.
    Jet through(double result, double first, double second) const {
        Jet jet(result);
        for (std::size_t i = 0; i < size; ++i) {
            jet.slope[i] = first * slope[i];
            for (std::size_t j = 0; j < size; ++j)
                jet.curvature[i * size + j] = first * curvature[i * size + j] + second * slope[i] * slope[j];
        }
        return jet;
    }

    friend Jet operator+(Jet a, const Jet& b) {
        a.value += b.value;
        for (std::size_t i = 0; i < size; ++i) a.slope[i] += b.slope[i];
        for (std::size_t i = 0; i < size * size; ++i) a.curvature[i] += b.curvature[i];
        return a;
    }

    friend Jet operator*(Jet a, double factor) {
        a.value *= factor;
        for (double& entry : a.slope) entry *= factor;
        for (double& entry : a.curvature) entry *= factor;
        return a;
    }

    friend Jet operator*(const Jet& a, const Jet& b) {
        Jet jet = a * b.value + b * a.value;
        jet.value = a.value * b.value;
        for (std::size_t i = 0; i < size; ++i) {
            for (std::size_t j = 0; j < size; ++j)
                jet.curvature[i * size + j] += a.slope[i] * b.slope[j] + a.slope[j] * b.slope[i];
        }
        return jet;
    }

    friend Jet operator*(double factor, const Jet& a) { return a * factor; }
    friend Jet operator/(const Jet& a, double divisor) { return a * (1 / divisor); }
    friend Jet operator-(const Jet& a) { return a * -1.0; }
    friend Jet operator-(const Jet& a, const Jet& b) { return a + -b; }

    friend Jet exp(const Jet& a) {
        const double result = elementary::exp(a.value);
        return a.through(result, result, result);
    }
    friend Jet expm1(const Jet& a) {
        const double slope = elementary::exp(a.value);
        return a.through(elementary::expm1(a.value), slope, slope);
    }
    friend Jet log(const Jet& a) {
        return a.through(elementary::log(a.value), 1 / a.value, -1 / (a.value * a.value));
    }
    friend Jet log1p(const Jet& a) {
        const double slope = 1 / (1 + a.value);
        return a.through(elementary::log1p(a.value), slope, -slope * slope);
    }
};

inline double value_of(double number) { return number; }
inline double value_of(const Jet& number) { return number.value; }

/// log(1 + exp(x)), which neither overflows nor loses a small result.
template <class Number>
Number softplus(const Number& x) {
    using elementary::exp, elementary::log1p;
    return value_of(x) > 0 ? x + log1p(exp(-x)) : log1p(exp(x));
}

}  // namespace baysim::lumped
