#include "baysim/sim/studies/statistics.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include <boost/math/distributions/students_t.hpp>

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

std::vector<double> differences(const std::vector<double>& a, const std::vector<double>& b) {
    std::vector<double> result(a.size());
    std::transform(a.begin(), a.end(), b.begin(), result.begin(), std::minus<>());
    return result;
}

double worst_decile(std::vector<double> values) {
    std::sort(values.begin(), values.end());
    const double tenth = static_cast<double>(values.size()) / 10;
    double sum = 0;
    for (std::size_t i = 0; i < values.size(); ++i)
        sum += values[i] * std::clamp(tenth - static_cast<double>(i), 0.0, 1.0);
    return sum / tenth;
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
