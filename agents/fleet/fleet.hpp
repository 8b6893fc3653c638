#pragma once

#include <vector>

#include "baysim/agents/fleet/behaviour.hpp"
#include "baysim/agents/ledger.hpp"
#include "baysim/agents/logbook.hpp"

namespace baysim {

/// The vessels. They take turns at the season's trips: steam out, tow, sort the catch, land it and learn.
class Fleet {
public:
    Fleet(const Bay& bay, FleetRules rules, std::uint64_t seed);

    /// New rules for the same vessels.
    void change(FleetRules rules);

    /// Sets the year's effort, price and gear from how the last year went.
    void open_year(int year, const Ledger& last_year);

    void fish(Seabed& seabed, Tick tick, Ledger& ledger);

    const FleetRules& rules() const { return rules_; }
    const std::vector<Vessel>& vessels() const { return vessels_; }
    Waters& waters() { return waters_; }
    const Waters& waters() const { return waters_; }
    Logbook& logbook() { return logbook_; }
    const Logbook& logbook() const { return logbook_; }

    void serialize(Archive& archive);

private:
    struct Tow {
        Cell start = 0;
        Cell end = 0;
        double tonnes = 0;
        double cover = 0;  // mean
        Cell densest = 0;
    };

    void make_trip(std::uint32_t number, const Outlook& outlook, Seabed& seabed, Stream& stream,
                   Ledger& ledger);
    Tow tow(Cell start, unsigned heading, double swept_cells, double hours, double quota, Seabed& seabed);
    void sort_catch(const Vessel& vessel, const Tow& tow, double hours, Seabed& seabed, Stream& stream,
                    Ledger& ledger) const;

    const Bay* bay_;
    FleetRules rules_;
    const Behaviour* behaviour_ = nullptr;
    std::uint64_t key_;
    Waters waters_;
    std::vector<Vessel> vessels_;
    std::vector<std::vector<std::uint32_t>> by_port_;
    Logbook logbook_;

    std::uint32_t next_out_ = 0;
    double effort_factor_ = 1;
    double price_factor_ = 1;
    double gear_factor_ = 1;
    double first_landings_ = 0;  // of a year, at which the scenario's price is paid
};

}  // namespace baysim
