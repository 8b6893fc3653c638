#include "baysim/sim/studies/even_draws.hpp"

#include <boost/random/sobol.hpp>

#include "baysim/world/random.hpp"

namespace baysim {

std::vector<double> even_point(std::size_t dimensions, std::uint64_t index, std::uint64_t seed) {
    std::vector<double> point(dimensions);
    if (dimensions == 0) return point;
    // Boost's sequence leaves out its first point, the origin.
    boost::random::sobol sequence(dimensions);
    if (index > 0) sequence.seed(index - 1);
    const std::uint64_t key = stream_key(seed, "even draws");
    for (std::uint32_t axis = 0; axis < dimensions; ++axis) {
        const std::uint64_t digits = index > 0 ? sequence() >> 32U : 0;
        // Each binary digit is flipped or not by a coin that belongs to the digits before it.
        std::uint64_t before = 1;
        std::uint64_t scrambled = 0;
        for (unsigned place = 32; place-- > 0;) {
            const std::uint64_t digit = (digits >> place) & 1U;
            scrambled = scrambled << 1U | (digit ^ (Stream(key, before, axis)() & 1U));
            before = before << 1U | digit;
        }
        point[axis] = (static_cast<double>(scrambled) + 0.5) * 0x1p-32;
    }
    return point;
}

}  // namespace baysim
