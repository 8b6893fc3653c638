#include <algorithm>
#include <array>

#include "baysim/world/plots.hpp"

// clang-format off
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_AVX3_DL)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "baysim/world/plots_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace baysim::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Which of the cells from `first` on are in the bay and not apart, and which are apart.
template <class Floats>
HWY_INLINE void sort_cells(Floats floats, const Plots::Strip& strip, std::size_t first,
                           hn::Mask<Floats>& usual, hn::Mask<Floats>& apart) {
    const hn::RebindToSigned<Floats> ints;
    const hn::Rebind<std::uint8_t, Floats> bytes;
    const auto terrain =
        hn::PromoteTo(ints, hn::LoadU(bytes, reinterpret_cast<const std::uint8_t*>(strip.terrain + first)));
    const auto marks =
        strip.apart != nullptr ? hn::PromoteTo(ints, hn::LoadU(bytes, strip.apart + first)) : hn::Zero(ints);
    const auto in_bay =
        hn::RebindMask(floats, hn::Eq(terrain, hn::Set(ints, static_cast<int>(Terrain::bay))));
    usual = hn::And(in_bay, hn::RebindMask(floats, hn::Eq(marks, hn::Zero(ints))));
    apart = hn::AndNot(usual, in_bay);
}

/// Gives `sums` four values for each column: the totals of its usual cells and of those apart, and their
/// numbers.
void sum_strip(const Plots::Strip strip, double* sums) {
    const hn::CappedTag<double, 8> doubles;
    const hn::Rebind<float, decltype(doubles)> floats;
    for (std::size_t i = 0; i < strip.columns; i += hn::Lanes(doubles)) {
        auto usual_total = hn::Zero(doubles);
        auto apart_total = hn::Zero(doubles);
        auto usual_cells = hn::Zero(floats);
        auto apart_cells = hn::Zero(floats);
        for (std::size_t at = i; at < i + strip.rows * strip.stride; at += strip.stride) {
            hn::Mask<decltype(floats)> usual;
            hn::Mask<decltype(floats)> apart;
            sort_cells(floats, strip, at, usual, apart);
            const auto values = hn::LoadU(floats, strip.values + at);
            usual_total = hn::Add(usual_total, hn::PromoteTo(doubles, hn::IfThenElseZero(usual, values)));
            apart_total = hn::Add(apart_total, hn::PromoteTo(doubles, hn::IfThenElseZero(apart, values)));
            usual_cells = hn::Add(usual_cells, hn::IfThenElseZero(usual, hn::Set(floats, 1)));
            apart_cells = hn::Add(apart_cells, hn::IfThenElseZero(apart, hn::Set(floats, 1)));
        }
        hn::StoreInterleaved4(usual_total, apart_total, hn::PromoteTo(doubles, usual_cells),
                              hn::PromoteTo(doubles, apart_cells), doubles, sums + 4 * i);
    }
}

/// Gives each cell of the bay its column's mean for cells of its kind.
void fill_strip(const Plots::Strip strip, const float* of_usual, const float* of_apart, float* means) {
    const hn::CappedTag<float, 16> floats;
    for (std::size_t row = 0; row < strip.rows * strip.stride; row += strip.stride) {
        for (std::size_t i = 0; i < strip.columns; i += hn::Lanes(floats)) {
            hn::Mask<decltype(floats)> usual;
            hn::Mask<decltype(floats)> apart;
            sort_cells(floats, strip, row + i, usual, apart);
            const auto own = hn::IfThenElse(usual, hn::LoadU(floats, of_usual + i),
                                            hn::IfThenElseZero(apart, hn::LoadU(floats, of_apart + i)));
            // What lies beyond the row may be another thread's.
            if (i + hn::Lanes(floats) <= strip.columns) {
                hn::StoreU(own, floats, means + row + i);
            } else {
                std::array<float, 16> last;
                hn::StoreU(own, floats, last.data());
                std::copy_n(last.begin(), strip.columns - i, means + row + i);
            }
        }
    }
}

}  // namespace baysim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace baysim {

HWY_EXPORT(sum_strip);
HWY_EXPORT(fill_strip);

void Plots::average_strip(const Strip& strip, int first_column, float* means) const {
    thread_local std::vector<double> sums;
    thread_local std::vector<float> by_column;
    const std::size_t room = strip.columns + Grid::slack;
    sums.resize(std::max(sums.size(), 4 * room));
    by_column.resize(std::max(by_column.size(), 2 * room));
    float* const of_usual = by_column.data();
    float* const of_apart = of_usual + room;

    HWY_DYNAMIC_DISPATCH(sum_strip)(strip, sums.data());
    const double* own = sums.data();
    const Stretch* const plots = &columns_[static_cast<std::size_t>(first_column)];
    for (std::size_t first = 0; first < strip.columns;) {
        const std::size_t end =
            std::min(static_cast<std::size_t>(plots[first].end - first_column), strip.columns);
        std::array<double, 4> plot{};
        for (std::size_t i = first; i < end; ++i, own += 4)
            plot = {plot[0] + own[0], plot[1] + own[1], plot[2] + own[2], plot[3] + own[3]};
        // A kind with no cells has no mean, and none is read.
        for (; first < end; ++first) {
            of_usual[first] = static_cast<float>(plot[0] / plot[2]);
            of_apart[first] = static_cast<float>(plot[1] / plot[3]);
        }
    }
    HWY_DYNAMIC_DISPATCH(fill_strip)(strip, of_usual, of_apart, means);
}

}  // namespace baysim
#endif
