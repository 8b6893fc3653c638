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

/// A cell that crews can reach, and may make the middle of their work.
struct FishingSpot {
    Cell cell = 0;
    double share = 0;  ///< of the habitat
    Marks marks = 0;
    std::uint32_t port = 0;  ///< the nearest by water
    double km = 0;           ///< from that port

    bool is(Marks use) const { return (marks & use) != 0; }
};

/// Water that is fished as one.
struct FishedWater {
    std::vector<Cell> cells{};  ///< in order
    double share = 0;           ///< of the habitat
    std::uint32_t port = 0;
};

/// Every cell that a port can reach.
class FishingSpots {
public:
    FishingSpots() = default;
    /// A crew works water `width_m` across. The habitat must outlive it.
    FishingSpots(const Habitat& habitat, std::vector<Marks> marks, double width_m);

    const std::vector<FishingSpot>& all() const { return spots_; }

    /// The disc about a spot, as far as its water has the spot's marks and is joined to it.
    FishedWater around(const FishingSpot& spot) const;

private:
    const Habitat* habitat_ = nullptr;
    std::vector<Marks> marks_;
    double radius_m_ = 0;
    std::vector<FishingSpot> spots_;
};

/// Draws indices in proportion to weights.
class Lottery {
public:
    template <class Weight>
    Lottery(std::size_t count, Weight weight) : sums_(count) {
        double sum = 0;
        for (std::size_t i = 0; i < count; ++i) sums_[i] = sum += weight(i);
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
class FishedStock {
public:
    /// Densities are multiplied by `scale`. The stock must outlive it.
    FishedStock(Stock& stock, double scale);

    /// What the whole stock would be if it were everywhere as here, so that a catch is q × effort × density.
    double density(const FishingSpot& spot) const { return scale_ * found_[spot.cell] / spot.share; }
    /// The catch for an `intensity` of q × effort, if the water holds that much.
    double offered(const FishedWater& water, double intensity) const {
        return intensity * scale_ * found_.in(water.cells) / water.share;
    }
    /// `intensity` is q × effort. Returns the catch, which is at most what is there.
    double take(const FishedWater& water, double intensity);

private:
    Stock* stock_;
    Stock found_;
    double scale_;
    double pool_;  // what mixed water still holds
};

}  // namespace baysim
