#include "baysim/sim/studies/statistics.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include <boost/math/distributions/binomial.hpp>
#include <boost/math/distributions/students_t.hpp>

#include "baysim/world/random.hpp"

namespace baysim {
namespace {

constexpr std::size_t most_buckets = 256;
constexpr double sum_unit = 0x1p-48;

}  // namespace

Estimate Estimate::of(const std::vector<double>& values, double confidence) {
    const auto count = static_cast<double>(values.size());
    const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
    if (values.size() < 2) return {mean, NAN, NAN, NAN};
    double squares = 0;
    for (const double value : values) squares += (value - mean) * (value - mean);
    const double sd = std::sqrt(squares / (count - 1));
    const double half =
        quantile(boost::math::students_t(count - 1), (1 + confidence) / 2) * sd / std::sqrt(count);
    return {mean, sd, mean - half, mean + half};
}

Spread Spread::of(std::vector<double> values) {
    if (values.size() < least_values) return {};
    std::sort(values.begin(), values.end());
    // On average the kth of n values has k / (n + 1) of the outcomes below it, whatever their distribution.
    const auto at = [&](double share) {
        const auto count = static_cast<double>(values.size());
        const double place = std::clamp(share * (count + 1) - 1, 0.0, count - 1);
        const auto below = static_cast<std::size_t>(place);
        return std::lerp(values[below], values[std::min(below + 1, values.size() - 1)],
                         place - std::floor(place));
    };
    return {at(0.05), at(0.95)};
}

std::vector<double> differences(const std::vector<double>& a, const std::vector<double>& b) {
    std::vector<double> result(a.size());
    std::transform(a.begin(), a.end(), b.begin(), result.begin(), std::minus<>());
    return result;
}

bool signs_differ(const std::vector<double>& values, double confidence) {
    const auto above =
        static_cast<double>(std::count_if(values.begin(), values.end(), [](double v) { return v > 0; }));
    const auto below =
        static_cast<double>(std::count_if(values.begin(), values.end(), [](double v) { return v < 0; }));
    return above != below &&
           2 * cdf(boost::math::binomial(above + below, 0.5), std::min(above, below)) < 1 - confidence;
}

double worst_decile(std::vector<double> values) {
    std::sort(values.begin(), values.end());
    const double tenth = static_cast<double>(values.size()) / 10;
    double sum = 0;
    for (std::size_t i = 0; i < values.size(); ++i)
        sum += values[i] * std::clamp(tenth - static_cast<double>(i), 0.0, 1.0);
    return sum / tenth;
}

Estimate difference_of_worst_deciles(const std::vector<double>& a, const std::vector<double>& b,
                                     double confidence) {
    const double difference = worst_decile(a) - worst_decile(b);
    if (a.size() < 2) return {difference, NAN, NAN, NAN};
    std::vector<double> resampled(200);
    std::vector<double> some_a(a.size());
    std::vector<double> some_b(a.size());
    Stream stream(1, "bootstrap");
    for (double& value : resampled) {
        for (std::size_t i = 0; i < a.size(); ++i) {
            const std::size_t pick = stream.below(a.size());
            some_a[i] = a[pick];
            some_b[i] = b[pick];
        }
        value = worst_decile(some_a) - worst_decile(some_b);
    }
    const double error = Estimate::of(resampled).sd;
    const double half =
        quantile(boost::math::students_t(static_cast<double>(a.size() - 1)), (1 + confidence) / 2) * error;
    return {difference, error, difference - half, difference + half};
}

/// A double's bits, arranged to sort as the numbers do, less the finest ones.
std::uint64_t Sketch::key_of(double value) const {
    const auto bits = std::bit_cast<std::uint64_t>(value);
    return (value < 0 ? ~bits : bits | std::uint64_t{1} << 63U) >> dropped_bits_;
}

void Sketch::add(double value) {
    value += 0.0;  // -0 and 0 are one value
    ++count_;
    sum_ += static_cast<decltype(sum_)>(std::clamp(value, -1e17, 1e17) / sum_unit);
    buckets_.insert(std::upper_bound(buckets_.begin(), buckets_.end(), value,
                                     [](double v, const Bucket& b) { return v < b.least; }),
                    {value, value, 1});
    regroup();
}

void Sketch::merge(const Sketch& other) {
    count_ += other.count_;
    sum_ += other.sum_;
    dropped_bits_ = std::max(dropped_bits_, other.dropped_bits_);
    buckets_.insert(buckets_.end(), other.buckets_.begin(), other.buckets_.end());
    std::sort(buckets_.begin(), buckets_.end(),
              [](const Bucket& a, const Bucket& b) { return a.least < b.least; });
    regroup();
}

/// Drops the fewest bits that leave few enough buckets, which depends only on the set of values.
void Sketch::regroup() {
    for (;; ++dropped_bits_) {
        std::size_t kept = 0;
        for (const Bucket bucket : buckets_) {
            if (kept > 0 && key_of(buckets_[kept - 1].least) == key_of(bucket.least)) {
                buckets_[kept - 1].greatest = std::max(buckets_[kept - 1].greatest, bucket.greatest);
                buckets_[kept - 1].count += bucket.count;
            } else {
                buckets_[kept++] = bucket;
            }
        }
        buckets_.resize(kept);
        if (kept <= most_buckets) return;
    }
}

double Sketch::mean() const {
    if (buckets_.size() == 1 && buckets_[0].least == buckets_[0].greatest) return buckets_[0].least;
    return static_cast<double>(sum_) * sum_unit / static_cast<double>(count_);
}

double Sketch::value_at(std::uint64_t rank) const {
    for (const Bucket& bucket : buckets_) {
        if (rank == 0) return bucket.least;
        if (rank < bucket.count)
            return std::lerp(bucket.least, bucket.greatest,
                             static_cast<double>(rank) / static_cast<double>(bucket.count - 1));
        rank -= bucket.count;
    }
    return buckets_.back().greatest;
}

double Sketch::quantile(double share) const {
    if (buckets_.empty()) return NAN;
    const double place = share * static_cast<double>(count_ - 1);
    const auto below = static_cast<std::uint64_t>(place);
    return std::lerp(value_at(below), value_at(below + 1), place - std::floor(place));
}

void Sketch::serialize(Archive& archive) {
    auto high = static_cast<std::int64_t>(sum_ >> 64);
    auto low = static_cast<std::uint64_t>(sum_);
    archive(buckets_, dropped_bits_, count_, high, low);
    archive.expect(dropped_bits_ <= 56 && buckets_.size() <= most_buckets && count_ < UINT32_MAX);
    for (const Bucket& bucket : buckets_) archive.expect(bucket.least <= bucket.greatest);
    sum_ = static_cast<decltype(sum_)>(high) << 64 | low;
}

}  // namespace baysim
