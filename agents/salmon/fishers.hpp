#pragma once

#include <optional>

#include "baysim/agents/harvest/crews.hpp"
#include "baysim/agents/harvest/mandate.hpp"
#include "baysim/agents/ledger.hpp"
#include "baysim/world/calendar.hpp"
#include "baysim/world/ecology/salmon.hpp"

namespace baysim {

struct SalmonGear {
    std::size_t crews = 0;
    double days = 0;            ///< a year, in all
    Salmon::Both catchability;  ///< 1/day
    double cost = 0;            ///< money/day; for rods, the landowner's cost of a permit
};

/// price = choke_price + quality_price × (1 - exp(-quality_rate × catch per day)) - slope × days
struct PermitMarket {
    double choke_price = 0;    ///< alpha, money/day
    double slope = 0;          ///< money/day²
    double quality_price = 0;  ///< eta, money/day
    double quality_rate = 0;   ///< kappa, day/fish
    /// The landowner's. Without it, the rods' days are sold for what they fetch.
    std::optional<double> price;
};

struct SalmonFisherRules {
    SalmonGear nets;
    SalmonGear rods;
    SalmonGear wardens;
    Salmon::Both price;  ///< money for a netted fish
    PermitMarket permits;
    Caps caps{};  ///< on nets and rods together
};

/// Nets in the fjord, and anglers and wardens on the river. On a map with no river all work everywhere.
class SalmonFishers {
public:
    /// The year so far.
    struct Takings {
        double net_days = 0;
        double angler_days = 0;
        double price_years = 0;  ///< the permit price, summed over time
        double angler_surplus = 0;
        double landowner_profit = 0;
    };

    SalmonFishers(const Bay& bay, std::uint64_t seed);

    void change(const SalmonFisherRules& rules) { rules_ = rules; }
    void open_year();
    void fish(Salmon& salmon, const FishingSpots& spots, Tick tick, Ledger& ledger);
    void close_year() { takings_ = {}; }

    void watch();
    const Takings& takings() const { return takings_; }
    const Crews& nets() const { return nets_; }
    const Crews& anglers() const { return anglers_; }
    const Crews& wardens() const { return wardens_; }

    void serialize(Archive& archive);

private:
    struct Outing;

    struct Demand;
    Demand demand_for_permits(const Outing& outing) const;
    /// `allowed` is the share of its effort that each may make.
    void set_nets(Outing& outing, double allowed, Ledger& ledger);
    void sell_permits(Outing& outing, const Demand& demand, double allowed, Ledger& ledger);
    void remove_farmed_fish(Outing& outing, Ledger& ledger);

    std::uint64_t seed_;
    SalmonFisherRules rules_;
    Crews nets_;
    Crews anglers_;
    Crews wardens_;
    Takings takings_;
};

}  // namespace baysim
