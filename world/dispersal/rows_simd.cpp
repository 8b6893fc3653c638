#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <utility>
#include <vector>

#include "baysim/world/dispersal/rows.hpp"

// clang-format off
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_AVX3_DL)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "baysim/world/dispersal/rows_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace baysim::rows::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, 16>;
using Words = hn::RebindToUnsigned<Floats>;
using FloatVector = hn::Vec<Floats>;
using WordVector = hn::Vec<Words>;

HWY_INLINE FloatVector all(float value) { return hn::Set(Floats(), value); }
HWY_INLINE FloatVector load(const float* from) { return hn::LoadU(Floats(), from); }

void add_stencil_here(const float* centre, std::size_t stride, std::size_t count, float own, float side,
                      float corner, float* row) {
    for (std::size_t i = 0; i < count; i += hn::Lanes(Floats())) {
        const float* at = centre + i;
        const float* above = at - stride;
        const float* below = at + stride;
        const FloatVector sides =
            hn::Add(hn::Add(load(at - 1), load(at + 1)), hn::Add(load(above), load(below)));
        const FloatVector corners =
            hn::Add(hn::Add(load(above - 1), load(above + 1)), hn::Add(load(below - 1), load(below + 1)));
        const FloatVector sum = hn::Add(hn::Mul(all(own), load(at)),
                                        hn::Add(hn::Mul(all(side), sides), hn::Mul(all(corner), corners)));
        hn::StoreU(hn::Add(load(row + i), sum), Floats(), row + i);
    }
}

void add_value_here(float value, std::size_t count, float* row) {
    for (std::size_t i = 0; i < count; i += hn::Lanes(Floats()))
        hn::StoreU(hn::Add(load(row + i), all(value)), Floats(), row + i);
}

void add_between_here(const float* north, float to_north, const float* south, float to_south,
                      std::size_t count, float* row) {
    for (std::size_t i = 0; i < count; i += hn::Lanes(Floats())) {
        const FloatVector between =
            hn::Add(hn::Mul(all(to_north), load(north + i)), hn::Mul(all(to_south), load(south + i)));
        hn::StoreU(hn::Add(load(row + i), between), Floats(), row + i);
    }
}

/// Each column's sum, and the same with each value weighed by its row's number.
void sum_columns_here(const float* first, std::size_t stride, std::size_t rows, std::size_t columns,
                      double* totals, double* moments) {
    const hn::CappedTag<double, 8> doubles;
    const hn::Rebind<float, decltype(doubles)> floats;
    for (std::size_t i = 0; i < columns; i += hn::Lanes(doubles)) {
        auto total = hn::Zero(doubles);
        auto moment = hn::Zero(doubles);
        // From the last row up, the running total joins the moment once for each row above.
        for (std::size_t row = rows; row-- > 0;) {
            moment = hn::Add(moment, total);
            total = hn::Add(total, hn::PromoteTo(doubles, hn::LoadU(floats, first + row * stride + i)));
        }
        hn::StoreU(total, doubles, totals + i);
        hn::StoreU(moment, doubles, moments + i);
    }
}

template <int Bits>
HWY_INLINE WordVector rotated_left(WordVector words) {
#if HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_SSE4
    // These have no rotation, and moving whole bytes is quicker than two shifts.
    if constexpr (Bits % 8 == 0) {
        constexpr std::uint32_t order = std::rotl(0x03020100U, Bits);
        alignas(16) static constexpr std::uint32_t bytes[4] = {order, order + 0x04040404, order + 0x08080808,
                                                               order + 0x0C0C0C0C};
        return hn::TableLookupBytes(words, hn::LoadDup128(Words(), bytes));
    }
#endif
    return hn::RotateRight<32 - Bits>(words);
}

// These take any number of pairs of vectors. One pair's steps each wait for the last, so a processor is kept
// busy only by several side by side.
template <int Rotation, class... More>
HWY_INLINE void mix_once(WordVector& a, WordVector& b, More&... more) {
    a = hn::Add(a, b);
    b = hn::Xor(rotated_left<Rotation>(b), a);
    if constexpr (sizeof...(more) > 0) mix_once<Rotation>(more...);
}

template <int... Rotations, class... Pairs>
HWY_INLINE void mix(Pairs&... pairs) {
    (mix_once<Rotations>(pairs...), ...);
}

template <class... More>
HWY_INLINE void add_key(std::uint32_t to_a, std::uint32_t to_b, WordVector& a, WordVector& b, More&... more) {
    a = hn::Add(a, hn::Set(Words(), to_a));
    b = hn::Add(b, hn::Set(Words(), to_b));
    if constexpr (sizeof...(more) > 0) add_key(to_a, to_b, more...);
}

/// Threefry2x32-20 (Salmon et al. 2011), a counter to a lane. Random123 has no vector form; a test holds the
/// two equal.
template <class... Pairs>
HWY_INLINE void threefry(std::uint64_t key, Pairs&... pairs) {
    const auto low = static_cast<std::uint32_t>(key);
    const auto high = static_cast<std::uint32_t>(key >> 32U);
    const std::uint32_t schedule[3] = {low, high, low ^ high ^ 0x1BD11BDAU};
#pragma GCC unroll 6
    for (std::uint32_t i = 0; i <= 5; ++i) {
        if (i % 2 == 1) mix<13, 15, 26, 6>(pairs...);
        if (i % 2 == 0 && i > 0) mix<17, 29, 16, 24>(pairs...);
        add_key(schedule[i % 3], schedule[(i + 1) % 3] + i, pairs...);
    }
}

/// Small values keep all 31 bits, so that rare events come at their true rate.
HWY_INLINE FloatVector to_uniform(WordVector word) {
    const auto whole = hn::BitCast(hn::RebindToSigned<Floats>(), hn::ShiftRight<1>(word));
    return hn::Mul(hn::Add(hn::ConvertTo(Floats(), whole), all(0.5F)), all(0x1p-31F));
}

/// 1 - exp(-x / 256), by its series.
HWY_INLINE FloatVector decay_of_a_256th(FloatVector x) {
    const FloatVector y = hn::Mul(x, all(1.0F / 256));
    FloatVector sum = all(1);
    for (const float term : {1.0F / 5, 1.0F / 4, 1.0F / 3, 1.0F / 2})
        sum = hn::Sub(all(1), hn::Mul(hn::Mul(y, all(term)), sum));
    return hn::Mul(y, sum);
}

/// exp(-x) and 1 - exp(-x), each to its own relative precision.
HWY_INLINE void decay(FloatVector x, FloatVector& kept, FloatVector& lost) {
    lost = decay_of_a_256th(x);
    kept = hn::Sub(all(1), lost);
#pragma GCC unroll 8
    for (int i = 0; i < 8; ++i) {
        lost = hn::Mul(lost, hn::Sub(all(2), lost));
        kept = hn::Mul(kept, kept);
    }
}

HWY_INLINE FloatVector binomial(FloatVector trials, FloatVector hazard, FloatVector mean,
                                FloatVector uniform) {
    FloatVector mass;  // P(K = k)
    FloatVector tail;  // P(K > k)
    FloatVector spared;
    FloatVector taken;
    decay(mean, mass, tail);
    decay(hazard, spared, taken);
    const FloatVector odds = hn::Div(taken, spared);
    // Rounding can leave a sliver of tail that no mass will use up.
    const FloatVector negligible = hn::Mul(tail, all(1e-7F));
    FloatVector count = all(0);
    auto going = hn::Lt(uniform, tail);
    for (float k = 0; !hn::AllFalse(Floats(), going); ++k) {
        mass = hn::IfThenElseZero(
            going, hn::Mul(mass, hn::Mul(odds, hn::Mul(hn::Sub(trials, all(k)), all(1 / (k + 1))))));
        going = hn::And(going, hn::Or(hn::Gt(mass, negligible), hn::Lt(all(k + 1), hn::Min(mean, trials))));
        count = hn::Add(count, hn::IfThenElseZero(going, all(1)));
        tail = hn::Sub(tail, mass);
        going = hn::And(going, hn::Lt(uniform, tail));
    }
    return count;
}

/// The cells that are sifted at once, with a bit for each in one word.
constexpr std::size_t group = 64;
using GroupOfWords = std::array<std::uint32_t, group>;

/// The first word of each of the `count` cells of a group, and the second if `Both`.
template <bool Both>
HWY_INLINE void draw_words(const Draw& row, std::size_t start, std::size_t count, GroupOfWords& firsts,
                           GroupOfWords& seconds) {
    const std::size_t lanes = hn::Lanes(Floats());
    const WordVector onward = hn::Set(Words(), static_cast<std::uint32_t>(lanes));
    for (std::size_t i = 0; i < count; i += 4 * lanes) {
        WordVector a0 = hn::Add(hn::Iota(Words(), 0),
                                hn::Set(Words(), row.first_cell + static_cast<std::uint32_t>(start + i)));
        WordVector a1 = hn::Add(a0, onward);
        WordVector a2 = hn::Add(a1, onward);
        WordVector a3 = hn::Add(a2, onward);
        WordVector b0 = hn::Set(Words(), row.step);
        WordVector b1 = b0;
        WordVector b2 = b0;
        WordVector b3 = b0;
        threefry(row.key, a0, b0, a1, b1, a2, b2, a3, b3);
        const auto keep = [&](std::size_t at, const WordVector& first, const WordVector& second) HWY_ATTR {
            hn::StoreU(first, Words(), &firsts[at]);
            if (Both) hn::StoreU(second, Words(), &seconds[at]);
        };
        keep(i, a0, b0);
        keep(i + lanes, a1, b1);
        keep(i + 2 * lanes, a2, b2);
        keep(i + 3 * lanes, a3, b3);
    }
}

/// Keeps those of a group whose number is below `mean(column)`, as nothing can happen in the others.
template <class Mean>
HWY_INLINE void sift(const GroupOfWords& words, std::size_t start, std::size_t count, Mean mean, Hits& hits) {
    std::array<float, group> uniforms;
    std::uint64_t marks = 0;
    // All of the group, so that the loop can be written out. What lies past `count` is masked below.
#pragma GCC unroll 8
    for (std::size_t i = 0; i < group; i += hn::Lanes(Floats())) {
        const FloatVector uniform = to_uniform(hn::LoadU(Words(), &words[i]));
        hn::StoreU(uniform, Floats(), &uniforms[i]);
        std::array<std::uint8_t, 8> bits{};
        hn::StoreMaskBits(Floats(), hn::Lt(uniform, mean(start + i)), bits.data());
        marks |= (bits[0] | std::uint64_t{bits[1]} << 8U) << i;
    }
    // Highway's Compress would do this, but with AVX2 version 1.0.3 copies a kilobyte at each call.
    for (marks &= UINT64_MAX >> (group - count); marks != 0; marks &= marks - 1) {
        const auto i = static_cast<std::size_t>(std::countr_zero(marks));
        hits.columns[hits.count] = static_cast<std::uint32_t>(start + i);
        hits.values[hits.count++] = uniforms[i];
    }
}

template <bool HasFoundings>
void find_candidates(const Draw row, Hits& candidates, Hits& founding_draws) {
    const auto mean_gain = [&](std::size_t i) HWY_ATTR {
        return hn::Mul(hn::Sub(all(row.sites), load(row.invaded + i)), load(row.hazard + i));
    };
    const auto mean_foundings = [&](std::size_t i) HWY_ATTR { return load(row.foundings + i); };
    GroupOfWords firsts{};
    GroupOfWords seconds{};
    Hits found = candidates;  // a copy, which can stay in registers
    for (std::size_t start = 0; start < row.count; start += group) {
        const std::size_t count = std::min(group, row.count - start);
        draw_words<HasFoundings>(row, start, count, firsts, seconds);
        sift(firsts, start, count, mean_gain, found);
        if (HasFoundings) sift(seconds, start, count, mean_foundings, founding_draws);
    }
    candidates = found;
}

/// Each candidate's number gives way to its gain, in place.
void invert(const Draw& row, const Hits gains) {
    for (std::size_t i = 0; i < gains.count; i += hn::Lanes(Floats())) {
        const auto live = hn::FirstN(Floats(), HWY_MIN(gains.count - i, hn::Lanes(Floats())));
        const auto columns = hn::BitCast(
            hn::RebindToSigned<Floats>(),
            hn::IfThenElseZero(hn::RebindMask(Words(), live), hn::LoadU(Words(), gains.columns + i)));
        const FloatVector free = hn::Sub(all(row.sites), hn::GatherIndex(Floats(), row.invaded, columns));
        const FloatVector hazard = hn::GatherIndex(Floats(), row.hazard, columns);
        const FloatVector mean = hn::Mul(free, hazard);
        const auto large = hn::Gt(mean, all(largest_mean));
        const auto small = hn::AndNot(large, live);
        const FloatVector taken =
            binomial(free, hn::IfThenElseZero(small, hazard), hn::IfThenElseZero(small, mean),
                     hn::IfThenElse(small, load(gains.values + i), all(1)));
        hn::StoreU(hn::IfThenElse(large, all(-1), taken), Floats(), gains.values + i);
    }
}

void draw_here(const Draw& row, Hits& gains, Hits& founding_draws) {
    if (row.foundings != nullptr) {
        find_candidates<true>(row, gains, founding_draws);
    } else {
        find_candidates<false>(row, gains, founding_draws);
    }
    if (4 * gains.count > row.count) return invert(row, gains);
    // For a mean m, the chance of any gain is over m - m²/2 and that of two or more is under m²/2. In slow
    // spread most numbers fall between the two, with room for rounding, and need no inversion.
    std::array<std::uint32_t, group + 16> columns;
    std::array<float, group + 16> values;
    std::array<std::size_t, group> places;
    for (std::size_t start = 0; start < gains.count; start += group) {
        Hits in_doubt{columns.data(), values.data()};
        for (std::size_t i = start; i < std::min(start + group, gains.count); ++i) {
            const std::uint32_t column = columns[in_doubt.count] = gains.columns[i];
            const float uniform = values[in_doubt.count] = std::exchange(gains.values[i], 1.0F);
            const float mean = (row.sites - row.invaded[column]) * row.hazard[column];
            places[in_doubt.count] = i;
            in_doubt.count += std::abs(2 * uniform - mean) < mean * (0.999F - mean) ? 0 : 1;
        }
        invert(row, in_doubt);
        for (std::size_t i = 0; i < in_doubt.count; ++i) gains.values[places[i]] = values[i];
    }
}

}  // namespace baysim::rows::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace baysim::rows {

HWY_EXPORT(add_stencil_here);
HWY_EXPORT(add_value_here);
HWY_EXPORT(add_between_here);
HWY_EXPORT(sum_columns_here);
HWY_EXPORT(draw_here);

void add_stencil(const float* centre, std::size_t stride, std::size_t count, float own, float side,
                 float corner, float* row) {
    HWY_DYNAMIC_DISPATCH(add_stencil_here)(centre, stride, count, own, side, corner, row);
}

void add_value(float value, std::size_t count, float* row) {
    HWY_DYNAMIC_DISPATCH(add_value_here)(value, count, row);
}

void add_between(const float* north, float to_north, const float* south, float to_south, std::size_t count,
                 float* row) {
    HWY_DYNAMIC_DISPATCH(add_between_here)(north, to_north, south, to_south, count, row);
}

std::vector<Moments> block_moments(const float* first, std::size_t stride, std::size_t rows,
                                   std::size_t columns, std::size_t side) {
    thread_local std::vector<double> sums;
    sums.resize(std::max(sums.size(), 2 * (columns + 8)));
    double* const totals = sums.data();
    double* const downs = totals + columns + 8;
    HWY_DYNAMIC_DISPATCH(sum_columns_here)(first, stride, rows, columns, totals, downs);
    std::vector<Moments> blocks((columns + side - 1) / side);
    for (std::size_t number = 0; number < blocks.size(); ++number) {
        using Pair = double __attribute__((vector_size(2 * sizeof(double))));
        Pair plain{};
        Pair weighed{};
        for (std::size_t i = std::min(columns, (number + 1) * side); i-- > number * side;) {
            weighed += plain;
            plain += Pair{totals[i], downs[i]};
        }
        blocks[number] = {.total = plain[0], .across = weighed[0], .down = plain[1], .both = weighed[1]};
    }
    return blocks;
}

void draw(const Draw& row, Hits& gains, Hits& founding_draws) {
    HWY_DYNAMIC_DISPATCH(draw_here)(row, gains, founding_draws);
}

void use_plain_instructions(bool plain) { hwy::SetSupportedTargetsForTest(plain ? HWY_STATIC_TARGET : 0); }

}  // namespace baysim::rows
#endif
