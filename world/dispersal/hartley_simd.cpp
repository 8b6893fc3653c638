#include <algorithm>
#include <cmath>
#include <cstring>
#include <numbers>
#include <utility>

#include "baysim/world/dispersal/hartley.hpp"

// clang-format off
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_AVX3_DL)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "baysim/world/dispersal/hartley_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace baysim::HWY_NAMESPACE {

using Terms = Hartley::Terms;

/// Four complex numbers. Four of the real sequences are taken as the real parts and four as the imaginary.
/// Which are paired decides the rounding, so the width is fixed and is not the processor's.
struct Four {
    using Parts = double __attribute__((vector_size(4 * sizeof(double))));
    Parts real;
    Parts imaginary;
};

HWY_INLINE Four load(const Terms& terms) {
    Four four;
    std::memcpy(&four.real, terms.of.data(), sizeof four.real);
    std::memcpy(&four.imaginary, &terms.of[4], sizeof four.imaginary);
    return four;
}

HWY_INLINE void store(const Four& four, Terms& terms) {
    std::memcpy(terms.of.data(), &four.real, sizeof four.real);
    std::memcpy(&terms.of[4], &four.imaginary, sizeof four.imaginary);
}

HWY_INLINE Four operator+(const Four& a, const Four& b) {
    return {a.real + b.real, a.imaginary + b.imaginary};
}
HWY_INLINE Four operator-(const Four& a, const Four& b) {
    return {a.real - b.real, a.imaginary - b.imaginary};
}
HWY_INLINE Four operator*(double by, const Four& a) { return {by * a.real, by * a.imaginary}; }
HWY_INLINE Four operator*(const std::complex<double>& by, const Four& a) {
    return {by.real() * a.real - by.imag() * a.imaginary, by.real() * a.imaginary + by.imag() * a.real};
}
HWY_INLINE Four times_i(const Four& a) { return {-a.imaginary, a.real}; }

// The Fourier transforms of two to five terms.
HWY_INLINE std::array<Four, 2> fourier(const Four& a, const Four& b) { return {a + b, a - b}; }

HWY_INLINE std::array<Four, 3> fourier(const Four& a, const Four& b, const Four& c) {
    const Four even = a - 0.5 * (b + c);
    const Four odd = times_i(std::numbers::sqrt3 / 2 * (b - c));
    return {a + (b + c), even - odd, even + odd};
}

HWY_INLINE std::array<Four, 4> fourier(const Four& a, const Four& b, const Four& c, const Four& d) {
    const Four odd = times_i(b - d);
    return {(a + c) + (b + d), (a - c) - odd, (a + c) - (b + d), (a - c) + odd};
}

HWY_INLINE std::array<Four, 5> fourier(const Four& a, const Four& b, const Four& c, const Four& d,
                                       const Four& e) {
    constexpr double cos_72 = (std::numbers::phi - 1) / 2;
    constexpr double cos_144 = -std::numbers::phi / 2;
    constexpr double sin_72 = 0.95105651629515357212;
    constexpr double sin_144 = 0.58778525229247312917;
    const Four even_1 = a + cos_72 * (b + e) + cos_144 * (c + d);
    const Four even_2 = a + cos_144 * (b + e) + cos_72 * (c + d);
    const Four odd_1 = times_i(sin_72 * (b - e) + sin_144 * (c - d));
    const Four odd_2 = times_i(sin_144 * (b - e) - sin_72 * (c - d));
    return {a + (b + e) + (c + d), even_1 - odd_1, even_2 - odd_2, even_2 + odd_2, even_1 + odd_1};
}

/// One pass of Stockham's method, for a factor of the length, after those whose product is `done`.
template <std::size_t... Ways>
void pass(std::index_sequence<Ways...> /*ways*/, const std::vector<std::complex<double>>& turns,
          std::size_t done, const Terms* from, Terms* to) {
    constexpr std::size_t factor = sizeof...(Ways);
    const std::size_t apart = turns.size() / factor;
    for (std::size_t first = 0; first < apart; first += done) {
        const std::array<std::complex<double>, factor> by{turns[first * Ways]...};
        for (std::size_t i = 0; i < done; ++i) {
            const std::array<Four, factor> out = fourier(load(from[first + i + Ways * apart])...);
            (store(Ways == 0 ? out[0] : by[Ways] * out[Ways], to[first * factor + i + Ways * done]), ...);
        }
    }
}

void transform_here(const std::vector<std::complex<double>>& turns, std::vector<Terms>& terms,
                    std::vector<Terms>& spare) {
    const std::size_t length = turns.size();
    for (std::size_t done = 1; done < length; terms.swap(spare)) {
        const std::size_t left = length / done;
        const std::size_t factor = left % 4 == 0 ? 4 : left % 2 == 0 ? 2 : left % 3 == 0 ? 3 : 5;
        if (factor == 2) pass(std::make_index_sequence<2>(), turns, done, terms.data(), spare.data());
        if (factor == 3) pass(std::make_index_sequence<3>(), turns, done, terms.data(), spare.data());
        if (factor == 4) pass(std::make_index_sequence<4>(), turns, done, terms.data(), spare.data());
        if (factor == 5) pass(std::make_index_sequence<5>(), turns, done, terms.data(), spare.data());
        done *= factor;
    }
    // The cosines' part is what a frequency shares with its negative, and the sines' part is the rest.
    for (std::size_t k = 1; 2 * k < length; ++k) {
        const Four own = load(terms[k]);
        const Four opposite = load(terms[length - k]);
        const Four cosines = 0.5 * (own + opposite);
        const Four sines = times_i(0.5 * (own - opposite));
        store(cosines + sines, terms[k]);
        store(cosines - sines, terms[length - k]);
    }
}

}  // namespace baysim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace baysim {

HWY_EXPORT(transform_here);

Hartley::Hartley(std::size_t least) {
    const auto is_quick = [](std::size_t length) {
        for (const std::size_t prime : {2U, 3U, 5U}) {
            while (length % prime == 0) length /= prime;
        }
        return length == 1;
    };
    std::size_t length = std::max<std::size_t>(least, 1);
    while (!is_quick(length)) ++length;
    turns_.resize(length);
    for (std::size_t k = 0; k < length; ++k)
        turns_[k] =
            std::polar(1.0, -2 * std::numbers::pi * static_cast<double>(k) / static_cast<double>(length));
}

void Hartley::operator()(std::vector<Terms>& terms, std::vector<Terms>& spare) const {
    HWY_DYNAMIC_DISPATCH(transform_here)(turns_, terms, spare);
}

}  // namespace baysim
#endif
