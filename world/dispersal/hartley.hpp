#pragma once

#include <array>
#include <complex>
#include <vector>

namespace baysim {

/// The discrete Hartley transform, H(k) = Σ x(n) (cos + sin)(2π k n / length), of eight sequences at once.
/// It is real, it turns convolution with a symmetric kernel into a product, and done twice it multiplies by
/// the length. Eigen's Fourier transform takes one sequence at a time, and so cannot use vectors. Every
/// instruction set gives the same bits.
class Hartley {
public:
    static constexpr std::size_t sequences = 8;
    /// One term of each sequence.
    struct alignas(64) Terms {
        std::array<double, sequences> of{};
    };

    /// The length is the least from `least` up that has no prime factor above 5.
    explicit Hartley(std::size_t least);

    std::size_t length() const { return turns_.size(); }

    /// In place. Both have length() terms, and `spare` is working space.
    void operator()(std::vector<Terms>& terms, std::vector<Terms>& spare) const;

private:
    std::vector<std::complex<double>> turns_;  // exp(-2πi k / length)
};

}  // namespace baysim
