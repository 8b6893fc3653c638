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

void add_ramps_here(const Ramp* ramps, std::size_t count, float* scratch, float* row) {
    if (count == 0) return;
    const FloatVector lanes = hn::Iota(Floats(), 0);
    // Each ramp spills into the next, which then writes over the spill.
    for (const Ramp* ramp = ramps; ramp < ramps + count; ++ramp) {
        for (std::uint32_t i = ramp->first; i < ramp->end;
             i += static_cast<std::uint32_t>(hn::Lanes(Floats()))) {
            const FloatVector steps = hn::Add(lanes, all(static_cast<float>(i - ramp->first)));
            hn::StoreU(hn::Add(all(ramp->value), hn::Mul(all(ramp->slope), steps)), Floats(), scratch + i);
        }
    }
    for (std::size_t i = 0; i < ramps[count - 1].end; i += hn::Lanes(Floats()))
        hn::StoreU(hn::Add(load(row + i), load(scratch + i)), Floats(), row + i);
}

template <int... Rotations>
HWY_INLINE void mix(WordVector& a, WordVector& b) {
    ((a = hn::Add(a, b), b = hn::Xor(hn::RotateRight<32 - Rotations>(b), a)), ...);
}

/// Threefry2x32-20 (Salmon et al. 2011), a counter to a lane. Random123 has no vector form; a test holds the
/// two equal.
HWY_INLINE void threefry(WordVector& a, WordVector& b, std::uint64_t key) {
    const auto low = static_cast<std::uint32_t>(key);
    const auto high = static_cast<std::uint32_t>(key >> 32U);
    const std::uint32_t schedule[3] = {low, high, low ^ high ^ 0x1BD11BDAU};
#pragma GCC unroll 6
    for (std::uint32_t i = 0; i <= 5; ++i) {
        if (i % 2 == 1) mix<13, 15, 26, 6>(a, b);
        if (i % 2 == 0 && i > 0) mix<17, 29, 16, 24>(a, b);
        a = hn::Add(a, hn::Set(Words(), schedule[i % 3]));
        b = hn::Add(b, hn::Set(Words(), schedule[(i + 1) % 3] + i));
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

HWY_INLINE void record(Hits& hits, hn::Mask<Floats> mask, WordVector columns, FloatVector values) {
    hn::StoreU(hn::Compress(columns, hn::RebindMask(Words(), mask)), Words(), hits.columns + hits.count);
    hn::StoreU(hn::Compress(values, mask), Floats(), hits.values + hits.count);
    hits.count += hn::CountTrue(Floats(), mask);
}

/// Keeps the cells whose number is below their mean, as no others can gain. With no branch in it, the
/// processor overlaps the long chains of several vectors.
void find_candidates(const Draw row, Hits& candidates, Hits& founding_draws) {
    const std::size_t lanes = hn::Lanes(Floats());
    Hits found = candidates;
    for (std::size_t i = 0; i < row.count; i += lanes) {
        const auto in_row = hn::FirstN(Floats(), HWY_MIN(row.count - i, lanes));
        const WordVector columns = hn::Iota(Words(), static_cast<std::uint32_t>(i));
        WordVector first = hn::Add(columns, hn::Set(Words(), row.first_cell));
        WordVector second = hn::Set(Words(), row.step);
        threefry(first, second, row.key);
        if (row.foundings != nullptr) {
            const FloatVector uniform = to_uniform(second);
            const auto founded = hn::And(in_row, hn::Lt(uniform, load(row.foundings + i)));
            if (HWY_UNLIKELY(!hn::AllFalse(Floats(), founded)))
                record(founding_draws, founded, columns, uniform);
        }
        const FloatVector uniform = to_uniform(first);
        const FloatVector mean =
            hn::Mul(hn::Sub(all(row.sites), load(row.invaded + i)), load(row.hazard + i));
        record(found, hn::And(in_row, hn::Lt(uniform, mean)), columns, uniform);
    }
    candidates = found;
}

void draw_here(const Draw& row, Hits& gains, Hits& founding_draws) {
    find_candidates(row, gains, founding_draws);
    // Each candidate's number gives way to its gain, in place.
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

}  // namespace baysim::rows::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace baysim::rows {

HWY_EXPORT(add_stencil_here);
HWY_EXPORT(add_value_here);
HWY_EXPORT(add_ramps_here);
HWY_EXPORT(draw_here);

void add_stencil(const float* centre, std::size_t stride, std::size_t count, float own, float side,
                 float corner, float* row) {
    HWY_DYNAMIC_DISPATCH(add_stencil_here)(centre, stride, count, own, side, corner, row);
}

void add_value(float value, std::size_t count, float* row) {
    HWY_DYNAMIC_DISPATCH(add_value_here)(value, count, row);
}

void add_ramps(const Ramp* ramps, std::size_t count, float* row) {
    thread_local std::vector<float> scratch;
    if (count > 0 && scratch.size() < ramps[count - 1].end + 64) scratch.resize(ramps[count - 1].end + 64);
    HWY_DYNAMIC_DISPATCH(add_ramps_here)(ramps, count, scratch.data(), row);
}

void draw(const Draw& row, Hits& gains, Hits& founding_draws) {
    HWY_DYNAMIC_DISPATCH(draw_here)(row, gains, founding_draws);
}

void use_plain_instructions(bool plain) { hwy::SetSupportedTargetsForTest(plain ? HWY_STATIC_TARGET : 0); }

}  // namespace baysim::rows
#endif
