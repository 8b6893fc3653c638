#pragma once

#include "baysim/agents/harvest/spots.hpp"
#include "baysim/agents/ledger.hpp"
#include "baysim/world/calendar.hpp"
#include "baysim/world/ecology/crayfish.hpp"

namespace baysim {

struct PlannedRelease {
    std::int64_t tick = 0;  ///< before which it is made
    Cell cell = 0;
    double number = 0;
};

struct ReleaseRules {
    std::vector<PlannedRelease> planned;
    double illegal_rate = 0;    ///< attempts a year, anywhere in the water
    double illegal_number = 0;  ///< animals in each
    double deterred = 0;        ///< share of attempts that enforcement stops
    double guarded = 0;         ///< share of the rest that guards stop in a refuge
};

/// People who release signal crayfish, by plan or by stealth.
class Releases {
public:
    explicit Releases(std::uint64_t seed) : key_(stream_key(seed, "illegal releases")) {}

    void change(ReleaseRules rules) { rules_ = std::move(rules); }

    /// Those that are due before this tick.
    void make_planned(Crayfish& crayfish, Tick tick, Ledger& ledger);
    /// A refuge is marked as favoured.
    void make_illegal(Crayfish& crayfish, const std::vector<Marks>& marks, Tick tick, Ledger& ledger);

    /// Of the last tick.
    const std::vector<Cell>& places() const { return places_; }

private:
    void release(Crayfish& crayfish, Cell cell, double number, Tick tick, Ledger& ledger);

    std::uint64_t key_;
    ReleaseRules rules_;
    std::vector<Cell> places_;
};

}  // namespace baysim
