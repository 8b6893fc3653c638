#include "baysim/world/elementary.hpp"

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>

namespace baysim::elementary {
namespace {

using Wide = long double;

/// A number to more bits than a double has.
struct TwoParts {
    double high = 0;
    double low = 0;

    static constexpr TwoParts of(Wide value) {
        const auto high = static_cast<double>(value);
        return {high, static_cast<double>(value - high)};
    }
};

// Its high part has so few bits that its multiples are exact.
constexpr TwoParts log_of_2{0x1.62e42fefp-1, 0x1.473de6af278edp-34};

constexpr Wide exp_by_series(Wide x) {
    Wide sum = 1;
    for (int term = 24; term > 0; --term) sum = 1 + sum * x / term;
    return sum;
}

/// As 2 atanh((x - 1) / (x + 1)), for x from 0.7 to 1.5.
constexpr Wide log_by_series(Wide x) {
    const Wide ratio = (x - 1) / (x + 1);
    Wide sum = 0;
#pragma GCC unroll 16
    for (int odd = 29; odd > 0; odd -= 2) sum = sum * ratio * ratio + Wide{1} / odd;
    return 2 * ratio * sum;
}

constexpr int steps = 128;  // of the tables, in a doubling and in a unit
constexpr int first_step_of_logs = steps * 3 / 4;

constexpr auto powers_of_2 = [] {
    std::array<TwoParts, steps> powers{};
    for (std::size_t step = 0; step < powers.size(); ++step)
        powers[step] =
            TwoParts::of(exp_by_series(static_cast<Wide>(step) * std::numbers::ln2_v<Wide> / steps));
    return powers;
}();

constexpr auto logs_near_1 = [] {
    std::array<TwoParts, first_step_of_logs + 1> logs{};
    for (std::size_t step = 0; step < logs.size(); ++step)
        logs[step] = TwoParts::of(log_by_series(static_cast<Wide>(first_step_of_logs + step) / steps));
    return logs;
}();

/// For x within 2^51. The sum has no bits left for a fraction.
double nearest_whole(double x) { return x + 0x1.8p52 - 0x1.8p52; }

double times_power_of_2(double value, int doublings) {
    if (std::abs(doublings) > 1000) return std::ldexp(value, doublings);
    return value * std::bit_cast<double>(static_cast<std::uint64_t>(1023 + doublings) << 52U);
}

struct Exponential {
    TwoParts near_1;
    int doublings = 0;

    /// For x within ±750.
    static Exponential of(TwoParts x) {
        const double count = nearest_whole(x.high * (steps / std::numbers::ln2));
        const double r = x.high - count * (log_of_2.high / steps) + (x.low - count * (log_of_2.low / steps));
        const double square = r * r;
        const double gain = r + square * (1.0 / 2 + r * (1.0 / 6) +
                                          square * (1.0 / 24 + r * (1.0 / 120) + square * (1.0 / 720)));
        const int step = static_cast<int>(count) & (steps - 1);
        const TwoParts& power = powers_of_2[static_cast<std::size_t>(step)];
        return {{power.high, power.low + power.high * gain}, (static_cast<int>(count) - step) / steps};
    }

    double value() const { return times_power_of_2(near_1.high + near_1.low, doublings); }
};

/// A positive, finite number as a power of 2 times one from 0.75 to 1.5.
struct Scaled {
    int doublings;
    double near_1;

    explicit Scaled(double x)
        : doublings(x > 1e-300 && x < 1e300
                        ? static_cast<int>((std::bit_cast<std::uint64_t>(x) + (1ULL << 51U)) >> 52U) - 1023
                        : std::ilogb(x / 1.5L) + 1),
          near_1(times_power_of_2(x, -doublings)) {}
};

/// log(x) + `more`, which is tiny.
double log_and(double x, double more) {
    const Scaled scaled(x);
    const double step = nearest_whole(scaled.near_1 * steps);
    const double r = (scaled.near_1 * steps - step) / step;
    const double square = r * r;
    const double bend =
        square * (r * (1.0 / 3) - 1.0 / 2 +
                  square * (r * (1.0 / 5) - 1.0 / 4 + square * (r * (1.0 / 7) - 1.0 / 6 - square / 8)));
    const TwoParts& known =
        logs_near_1[static_cast<std::size_t>(static_cast<int>(step) - first_step_of_logs)];
    return scaled.doublings * log_of_2.high + known.high +
           (r + (bend + (more + known.low + scaled.doublings * log_of_2.low)));
}

constexpr double beyond_range = 750;

}  // namespace

// At the ends of their ranges the system's functions are exact.

double exp(double x) { return std::abs(x) < beyond_range ? Exponential::of({x}).value() : std::exp(x); }

double expm1(double x) {
    if (!(std::abs(x) < 700)) return exp(x) - 1;
    const Exponential parts = Exponential::of({x});
    return times_power_of_2(parts.near_1.high, parts.doublings) - 1 +
           times_power_of_2(parts.near_1.low, parts.doublings);
}

double log(double x) { return x > 0 && std::isfinite(x) ? log_and(x, 0) : std::log(x); }

double log1p(double x) {
    if (!(x > -1) || !std::isfinite(x)) return std::log1p(x);
    const double sum = 1 + x;
    return log_and(sum, (x - (sum - 1)) / sum);
}

double pow(double base, double power) {
    if (power == 1) return base;
    if (power == 2) return base * base;
    if (base == 0 || !std::isfinite(base) || !std::isfinite(power)) return std::pow(base, power);
    const double sign = base > 0 ? 1 : std::pow(-1.0, power);
    const Scaled scaled(std::abs(base));
    const Wide logarithm =
        power * (scaled.doublings * std::numbers::ln2_v<Wide> + log_by_series(scaled.near_1));
    if (std::abs(logarithm) >= beyond_range) return sign * (logarithm > 0 ? HUGE_VAL : 0);
    return sign * Exponential::of(TwoParts::of(logarithm)).value();
}

}  // namespace baysim::elementary
