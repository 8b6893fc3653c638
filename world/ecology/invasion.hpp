#pragma once

#include <vector>

#include "baysim/world/calendar.hpp"
#include "baysim/world/dispersal/dispersal.hpp"
#include "baysim/world/ecology/life.hpp"
#include "baysim/world/ecology/seabed.hpp"

namespace baysim {

struct InvasionRules {
    double rate = 0;         ///< s, 1/year: a free site is taken at s × pressure
    double clump_sites = 0;  ///< size of a distant founding; 1 or less for single sites
    int steps_per_year = 0;  ///< 0 for as few as keep s × step at 0.01 or less

    Life life{};

    /// The steps of spread in a year of so many ticks.
    int steps_in(int ticks_per_year) const;
};

/// The invader's natural spread. It holds working space, and no state.
class Invasion {
public:
    explicit Invasion(std::uint64_t seed)
        : sites_key_(stream_key(seed, "spread")),
          clumps_key_(stream_key(seed, "foundings")),
          losses_key_(stream_key(seed, "losses")) {}

    /// Takes the step of spread that falls in this tick, if one does. Steps fall at the middle of the time
    /// that they stand for, which makes the scheme second order. Returns the sites gained, less those lost.
    double spread(Seabed& seabed, const Dispersal& dispersal, const InvasionRules& rules, Tick tick);

    /// One step of `exponent` = s × time; `number` picks its random draws.
    double step(Seabed& seabed, const Dispersal& dispersal, double exponent, double clump_sites,
                std::uint32_t number);
    /// The same for so many `years` of a whole life, with half of the losses on either side.
    double live(Seabed& seabed, const Dispersal& dispersal, const InvasionRules& rules, double years,
                std::uint32_t number);

    /// Where the last tick's clumps fell.
    const std::vector<Cell>& foundings() const { return foundings_; }

private:
    struct Gain {
        Cell cell;
        float sites;
    };
    struct Band {
        std::vector<Gain> gains;
        std::vector<Cell> foundings;
        double gained = 0;
    };
    struct Step;

    double gain(Seabed& seabed, const Dispersal& dispersal, const Life& life, double exponent, double years,
                double clump_sites, std::uint32_t number);
    double lose(Seabed& seabed, const Life& life, double years, std::uint64_t place) const;
    double found_all(Seabed& seabed, const Life& life, Band& band, double clump_sites,
                     std::uint32_t number) const;
    static double found(Seabed& seabed, const Life& life, Cell centre, double clump_sites, Stream& stream);

    std::uint64_t sites_key_;
    std::uint64_t clumps_key_;
    std::uint64_t losses_key_;
    std::vector<Band> bands_;
    Field expected_;  // gains, if they are not drawn
    std::vector<Cell> foundings_;
};

}  // namespace baysim
