#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

#include "baysim/world/archive.hpp"

namespace baysim {

/// A mean with its Student interval. With one value, the spread and the interval are NaN.
struct Estimate {
    double mean = 0;
    double sd = 0;
    double low = 0;
    double high = 0;

    static Estimate of(const std::vector<double>& values, double confidence = 0.95);

    bool excludes_zero() const { return low > 0 || high < 0; }
};

/// The range that holds another outcome nine times in ten.
struct Spread {
    /// Of n values, the lowest and the highest hold (n - 1) / (n + 1) of the outcomes.
    static constexpr std::size_t least_values = 19;

    double q05 = NAN;
    double q95 = NAN;

    /// NaN with too few values.
    static Spread of(std::vector<double> values);
};

/// With fewer, the worst tenth is less than one value.
inline constexpr std::size_t least_for_a_decile = 10;

/// a - b, pair by pair.
std::vector<double> differences(const std::vector<double>& a, const std::vector<double>& b);

/// The sign test: whether more of the values are of one sign than a fair coin would give.
bool signs_differ(const std::vector<double>& values, double confidence);

/// The mean of the lowest tenth of the values, counting a part of the value on its boundary.
double worst_decile(std::vector<double> values);

/// The difference between the worst deciles of paired values, with an interval from a bootstrap of the pairs.
Estimate difference_of_worst_deciles(const std::vector<double>& a, const std::vector<double>& b,
                                     double confidence);

/// The mean and quantiles of a stream of values, in bounded memory. What it holds does not depend on the
/// order in which values arrive or sketches merge, so threads, ranks and shards all give the same bytes.
///
/// Quantiles are exact up to 256 distinct values. Beyond that, neighbouring values share a bucket that knows
/// its least and greatest, and a quantile is off by less than a bucket's width.
class Sketch {
public:
    void add(double value);
    void merge(const Sketch& other);

    double mean() const;
    double quantile(double share) const;

    void serialize(Archive& archive);

private:
    struct Bucket {
        double least = 0;
        double greatest = 0;
        std::uint64_t count = 0;

        void serialize(Archive& archive) { archive(least, greatest, count); }
    };

    std::uint64_t key_of(double value) const;
    void regroup();
    double value_at(std::uint64_t rank) const;

    std::vector<Bucket> buckets_;  // in order
    std::uint32_t dropped_bits_ = 0;
    std::uint64_t count_ = 0;
    __extension__ __int128 sum_ = 0;  // in units of 2^-48: whole numbers add exactly in any order
};

}  // namespace baysim
