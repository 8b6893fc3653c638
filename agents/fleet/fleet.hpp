#pragma once

#include <vector>

#include "baysim/agents/fleet/accounts.hpp"
#include "baysim/agents/fleet/behaviour.hpp"
#include "baysim/agents/fleet/gear.hpp"
#include "baysim/agents/harvest/quota.hpp"
#include "baysim/agents/ledger.hpp"
#include "baysim/agents/logbook.hpp"

namespace baysim {

/// The vessels. They take turns at the season's trips: steam out, tow, sort the catch, land it and learn.
class Fleet {
public:
    Fleet(const Bay& bay, FleetRules rules, std::uint64_t seed);

    /// New rules for the same vessels.
    void change(FleetRules rules);

    /// Sets the year's vessels, effort, price and gear from how the last year went.
    void open_year(int year, const Ledger& last_year);
    /// Takes the year's quota or hours, and has the vessels that are not laid up pay their fixed costs.
    void license(const Allowance& allowance, Ledger& ledger);

    void fish(Seabed& seabed, Tick tick, Ledger& ledger);

    double price() const { return rules_.price * price_factor_; }
    double catchability() const { return rules_.catchability * gear_factor_; }
    const FleetRules& rules() const { return rules_; }
    const std::vector<Vessel>& vessels() const { return vessels_; }
    const Allowance& allowance() const { return allowance_; }
    /// Those that are not laid up; none once the fleet has quit.
    std::size_t active_vessels() const { return effort_factor_ > 0 ? active_.vessels : 0; }
    Waters& waters() { return waters_; }
    const Waters& waters() const { return waters_; }
    Logbook& logbook() { return logbook_; }
    const Logbook& logbook() const { return logbook_; }

    void serialize(Archive& archive);

private:
    struct Trip {
        Trip(std::uint32_t number, std::uint64_t key, Tick tick, std::uint32_t turn)
            : vessel(number), stream(key, tick.place(), turn) {}

        std::uint32_t vessel;
        Stream stream;
        Choice choice;
        double cost = 0;  // if it tows for all its hours
        double load = 0;  // sites of the invader, that will go back overboard
        Cell tow_end = 0;
        Cell sorting = 0;
    };

    /// Kept to the end of the tick, when the memory that they touch can be fetched all together.
    struct Discard {
        Cell cell;
        double sites;
        double luck;  // uniform, for rounding to whole sites
    };

    /// The tonnes that a vessel may still land on one trip.
    double room_for(const Vessel& vessel, const Ledger& ledger) const;
    std::uint32_t next_vessel();
    /// Makes the trips of boats that leave together.
    void sail(const Outlook& outlook, Seabed& seabed, Ledger& ledger);
    /// Whether their tows are long enough to repay threads, and no tow's quota hangs on another's catch.
    bool may_tow_at_once(const Outlook& outlook) const;
    /// All that follows a trip's first tow.
    void finish_trip(Trip& trip, Gear::Job& tow, const Outlook& outlook, Seabed& seabed, Ledger& ledger);
    /// The invader comes up in proportion to the cover towed over, and is landed or goes back overboard.
    void land_invader(Cell source, double sites, Seabed& seabed, Stream& stream, Ledger& ledger) const;
    void discard_loads(const Seabed& seabed);
    void discard(Trip& trip, const Seabed& seabed);
    void settle_discards(Seabed& seabed, Ledger& ledger);

    const Bay* bay_;
    FleetRules rules_;
    const Behaviour* behaviour_ = nullptr;
    std::uint64_t key_;
    std::uint64_t accounts_key_;
    Waters waters_;
    Gear gear_;
    std::vector<Vessel> vessels_;
    std::vector<std::vector<std::uint32_t>> by_port_;
    Logbook logbook_;

    // Working space.
    std::vector<Trip> sailing_;
    std::vector<Gear::Job> tows_;  // the first of each trip
    std::vector<Discard> discards_;

    ActiveFleet active_;

    Allowance allowance_;
    std::uint32_t next_out_ = 0;
    double effort_factor_ = 1;
    double price_factor_ = 1;
    double gear_factor_ = 1;
    double first_landings_ = 0;  // of a year, at which the scenario's price is paid
};

}  // namespace baysim
