#include <algorithm>

#include "baysim/world/fields.hpp"

// clang-format off
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_AVX3_DL)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "baysim/world/fields_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace baysim::fields::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Calls `step(floats, i)` for whole vectors, and then for the values left over one by one.
template <class Step>
HWY_INLINE void in_vectors(std::size_t count, Step step) {
    const hn::ScalableTag<float> floats;
    std::size_t i = 0;
    for (; i + hn::Lanes(floats) <= count; i += hn::Lanes(floats)) step(floats, i);
    for (; i < count; ++i) step(hn::CappedTag<float, 1>(), i);
}

float largest_here(const float* values, std::size_t count, float least, float limit) {
    const hn::ScalableTag<float> floats;
    auto most = hn::Set(floats, least);
    std::size_t i = 0;
    for (; i + hn::Lanes(floats) <= count; i += hn::Lanes(floats)) {
        const auto own = hn::LoadU(floats, values + i);
        most =
            hn::Max(most, hn::IfThenElse(hn::Le(own, hn::Set(floats, limit)), own, hn::Set(floats, least)));
    }
    float found = hn::GetLane(hn::MaxOfLanes(floats, most));
    for (; i < count; ++i) found = values[i] <= limit ? std::max(found, values[i]) : found;
    return found;
}

void multiply_here(float* values, std::size_t count, float factor) {
    in_vectors(count, [=](auto floats, std::size_t i) HWY_ATTR {
        hn::StoreU(hn::Mul(hn::LoadU(floats, values + i), hn::Set(floats, factor)), floats, values + i);
    });
}

void add_capped_here(const float* values, std::size_t count, float most, float factor, float* sum) {
    in_vectors(count, [=](auto floats, std::size_t i) HWY_ATTR {
        const auto capped = hn::Min(hn::LoadU(floats, values + i), hn::Set(floats, most));
        hn::StoreU(hn::Add(hn::LoadU(floats, sum + i), hn::Mul(hn::Set(floats, factor), capped)), floats,
                   sum + i);
    });
}

}  // namespace baysim::fields::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace baysim::fields {

HWY_EXPORT(largest_here);
HWY_EXPORT(multiply_here);
HWY_EXPORT(add_capped_here);

float largest(const Field& field, float least, float limit) {
    return HWY_DYNAMIC_DISPATCH(largest_here)(field.data(), field.size(), least, limit);
}

void multiply(Field& field, float factor) {
    HWY_DYNAMIC_DISPATCH(multiply_here)(field.data(), field.size(), factor);
}

void add_capped(const Field& field, float most, float factor, Field& sum) {
    HWY_DYNAMIC_DISPATCH(add_capped_here)(field.data(), field.size(), most, factor, sum.data());
}

}  // namespace baysim::fields
#endif
