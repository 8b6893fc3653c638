#pragma once

#include <string>
#include <vector>

#include "baysim/agents/ledger.hpp"
#include "baysim/world/calendar.hpp"
#include "baysim/world/ecology/stock.hpp"

namespace baysim {

struct FarmSite {
    std::string name;
    Cell cell = 0;
    double escapes = 0;          ///< fish a year, on average
    double cost = 0;             ///< money a year, of its tighter pens
    double closure_cost = 0;     ///< money a year, if it is closed
    std::vector<Cell> netted{};  ///< the water that a recapture covers
};

struct FarmRules {
    std::vector<FarmSite> sites;
    double strays = 0;           ///< fish a year that come from beyond the map, evenly
    double large_share = 0;      ///< of a farm's escapees that leave in large escapes
    double large_interval = 1;   ///< mean years between two of them
    double recapture_years = 0;  ///< for which nets stay out after a large escape; 0 for no recapture
    double noticed = 1;          ///< chance that a large escape is, and so is netted
    double recapture_rate = 0;   ///< 1/year
    double recapture_cost = 0;   ///< money a year while they are out
};

/// Farms, which leak fish and may net them again.
class Farms {
public:
    struct Record {
        double escaped = 0;       ///< this year
        double recaptured = 0;    ///< this year
        double netting_left = 0;  ///< years

        void serialize(Archive& archive) { archive(escaped, recaptured, netting_left); }
    };

    explicit Farms(std::uint64_t seed);

    void change(FarmRules rules);
    void open_year();
    void leak(Stock& escaped, Tick tick, Ledger& ledger);
    void recapture(Stock& escaped, Tick tick, Ledger& ledger);

    const FarmRules& rules() const { return rules_; }
    const std::vector<Record>& records() const { return records_; }
    /// The farms that had a large escape in the last tick.
    const std::vector<Cell>& breaches() const { return breaches_; }

    void serialize(Archive& archive);

private:
    std::uint64_t key_;
    FarmRules rules_;
    std::vector<Record> records_;
    std::vector<Cell> breaches_;
};

}  // namespace baysim
