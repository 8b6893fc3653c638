#include "baysim/world/random.hpp"

#include <Random123/philox.h>
#include <boost/random/binomial_distribution.hpp>
#include <boost/random/normal_distribution.hpp>
#include <boost/random/poisson_distribution.hpp>

namespace baysim {
namespace {

std::uint32_t low_half(std::uint64_t word) { return static_cast<std::uint32_t>(word); }
std::uint32_t high_half(std::uint64_t word) { return static_cast<std::uint32_t>(word >> 32U); }

}  // namespace

std::uint64_t stream_key(std::uint64_t seed, std::string_view process) {
    std::uint64_t name = 0xcbf29ce484222325;  // FNV-1a
    for (const unsigned char letter : process) name = (name ^ letter) * 0x100000001b3;
    Stream mixer(name, seed);
    const std::uint64_t high = mixer();
    return high << 32U | mixer();
}

void Stream::refill() {
    const auto words = r123::Philox4x32()({{blocks_++, subplace_, low_half(place_), high_half(place_)}},
                                          {{low_half(key_), high_half(key_)}});
    block_ = {words[0], words[1], words[2], words[3]};
    used_ = 0;
}

double Stream::normal() { return boost::random::normal_distribution<double>()(*this); }

double Stream::poisson(double mean) {
    if (mean <= 0) return 0;
    return static_cast<double>(boost::random::poisson_distribution<std::int64_t>(mean)(*this));
}

double Stream::binomial(double trials, double probability) {
    if (trials < 1 || probability <= 0) return 0;
    if (probability >= 1) return trials;
    return static_cast<double>(boost::random::binomial_distribution<std::int64_t>(
        static_cast<std::int64_t>(trials), probability)(*this));
}

}  // namespace baysim
