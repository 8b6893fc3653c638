#pragma once

#include <vector>

#include "baysim/world/ecology/stock.hpp"
#include "baysim/world/random.hpp"

namespace baysim {

/// The uses that zones give to a cell, as bits.
using Marks = std::uint8_t;
namespace mark {
inline constexpr Marks closed = 1;
inline constexpr Marks river = 2;
inline constexpr Marks favoured = 4;
}  // namespace mark

/// Water that is fished as one.
struct FishingSpot {
    std::vector<Cell> cells{};
    double share = 0;  ///< of the habitat
    Marks marks = 0;
    std::uint32_t port = 0;  ///< the nearest by water
    double km = 0;           ///< from that port

    bool is(Marks use) const { return (marks & use) != 0; }
};

/// The grounds that a port can reach, each split where its cells' marks differ.
std::vector<FishingSpot> find_spots(const Habitat& habitat, const std::vector<Marks>& marks);

/// Draws indices in proportion to weights.
class Lottery {
public:
    template <class Weight>
    Lottery(std::size_t count, Weight weight) {
        double sum = 0;
        for (std::size_t i = 0; i < count; ++i) sums_.push_back(sum += weight(i));
    }

    bool is_empty() const { return sums_.empty() || !(sums_.back() > 0); }
    /// Of a lottery that is not empty.
    std::size_t draw(Stream& luck) const;

    /// The expected value of a function of the draw; 0 if there can be none.
    template <class Value>
    double mean(Value value) const {
        if (is_empty()) return 0;
        double sum = 0;
        for (std::size_t i = 0; i < sums_.size(); ++i)
            sum += (sums_[i] - (i > 0 ? sums_[i - 1] : 0)) * value(i);
        return sum / sums_.back();
    }

private:
    std::vector<double> sums_;
};

/// A stock as all who fish in one tick find it, so that none gains by going first.
class Quarry {
public:
    /// Densities are multiplied by `scale`. The stock and the spots must outlive it.
    Quarry(Stock& stock, const std::vector<FishingSpot>& spots, double scale);

    /// What the whole stock would be if it were everywhere as here, so that a catch is q × effort × density.
    double density(std::size_t spot) const { return densities_[spot]; }
    /// `intensity` is q × effort. Returns the catch, which is at most what is there.
    double take(std::size_t spot, double intensity);

private:
    Stock* stock_;
    const std::vector<FishingSpot>* spots_;
    std::vector<double> densities_;
    double pool_;  // what mixed water still holds
};

}  // namespace baysim
