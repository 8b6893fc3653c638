#include "bench.hpp"

// clang-format off
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_AVX3_DL)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "baseline_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/aligned_allocator.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace baysim::bench::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

void pass(float* a, float* b, std::size_t count) {
    const hn::ScalableTag<float> floats;
    const auto half = hn::Set(floats, 0.5F);
    for (std::size_t i = 0; i + hn::Lanes(floats) <= count; i += hn::Lanes(floats)) {
        const auto x = hn::Load(floats, a + i);
        const auto y = hn::Load(floats, b + i);
        hn::Store(hn::Add(hn::Mul(x, half), half), floats, a + i);
        hn::Store(hn::Add(hn::Mul(y, half), x), floats, b + i);
    }
}

}  // namespace baysim::bench::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace baysim::bench {

HWY_EXPORT(pass);

double baseline_seconds(std::size_t cells) {
    const auto a = hwy::AllocateAligned<float>(cells);
    const auto b = hwy::AllocateAligned<float>(cells);
    for (std::size_t i = 0; i < cells; ++i) a[i] = b[i] = 1;
    const auto passes = [&] {
        for (int tick = 0; tick < 5200; ++tick) HWY_DYNAMIC_DISPATCH(pass)(a.get(), b.get(), cells);
    };
    return cpu_seconds(passes, 9);
}

}  // namespace baysim::bench
#endif
