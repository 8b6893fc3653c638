#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace baysim {

/// The key of a named process's random numbers under one seed.
std::uint64_t stream_key(std::uint64_t seed, std::string_view process);

/// Counter-based random numbers (Philox). What a stream gives depends only on its key and its place, such as
/// a tick and a trip. So no generator state is stored, the order of work does not matter, and two strategies
/// on one seed meet the same luck.
class Stream {
public:
    explicit Stream(std::uint64_t key, std::uint64_t place = 0, std::uint32_t subplace = 0)
        : key_(key), place_(place), subplace_(subplace) {}
    Stream(std::uint64_t seed, std::string_view process, std::uint64_t place = 0)
        : Stream(stream_key(seed, process), place) {}

    using result_type = std::uint32_t;
    static constexpr result_type min() { return 0; }
    static constexpr result_type max() { return UINT32_MAX; }
    result_type operator()() {
        if (used_ == block_.size()) refill();
        return block_[used_++];
    }

    /// Strictly between 0 and 1.
    double uniform() { return ((*this)() + 0.5) * 0x1p-32; }
    bool chance(double probability) { return uniform() < probability; }
    /// From 0 to count - 1.
    std::uint32_t below(std::size_t count) {
        return static_cast<std::uint32_t>((std::uint64_t{(*this)()} * count) >> 32U);
    }
    /// A whole number next to a non-negative `value`, with that mean.
    double rounded(double value) { return static_cast<double>(static_cast<std::int64_t>(value + uniform())); }

    double normal();
    double poisson(double mean);
    double binomial(double trials, double probability);

private:
    void refill();

    std::uint64_t key_;
    std::uint64_t place_;
    std::uint32_t subplace_;
    std::uint32_t blocks_ = 0;
    std::array<std::uint32_t, 4> block_{};
    std::size_t used_ = block_.size();
};

}  // namespace baysim
