#pragma once

#include "baysim/agents/harvest/crews.hpp"
#include "baysim/agents/harvest/mandate.hpp"
#include "baysim/agents/ledger.hpp"
#include "baysim/world/calendar.hpp"

namespace baysim {

struct TrawlerRules {
    double catchability = 0;      ///< q, 1/vessel-year
    double price = 0;             ///< p, money/t
    double subsidy = 0;           ///< tau, money/t
    double standing_subsidy = 0;  ///< the part of it that no strategy pays
    double bonus = 0;             ///< money/t, besides, from a favoured spot
    double cost = 0;              ///< c, money/vessel-year, as the fleet has had it
    double cost_in_port = 0;      ///< the part of it that is not steaming
    double steaming_cost = 0;     ///< money/vessel-year for each km out
    double discards = 0;          ///< d, t/vessel-year
    double keenness = 0;          ///< a gain of the whole cost makes a spot exp(keenness) times as likely
    double entry_rate = 0;        ///< the fleet's growth in a year in which its margin equals its cost

    Caps caps{};

    double subsidy_at(const FishingSpot& spot) const {
        return subsidy + (spot.is(mark::favoured) ? bonus : 0);
    }
    double cost_at(const FishingSpot& spot) const { return cost_in_port + steaming_cost * spot.km; }
    /// Money a vessel-year.
    double margin_at(const FishingSpot& spot, double density) const {
        return (price + subsidy_at(spot)) * catchability * density - cost_at(spot);
    }
    /// Where a skipper goes next.
    Lottery choice(const std::vector<FishingSpot>& spots, const FishedStock& shrimp) const;
};

/// Trawlers, which choose a spot at each tick and discard where they haul.
class Trawlers {
public:
    /// The year so far.
    struct Takings {
        double years = 0;     ///< how much of it has passed
        double discards = 0;  ///< t
        double reached = 0;   ///< t of those that the birds get
        double subsidy = 0;
        double prospect = 0;  ///< the margin of one vessel, or what it would have been if none went out
    };

    Trawlers(const Bay& bay, std::uint64_t seed);

    const TrawlerRules& rules() const { return rules_; }
    void change(const TrawlerRules& rules) { rules_ = rules; }

    /// The fleet after entry or exit on last year's margin.
    double vessels_that_profit_draws() const;
    /// `vessels` is in full-time equivalents.
    void open_year(double vessels);
    /// `reach` is the birds' share of each cell's discards.
    void trawl(FishedStock shrimp, const FishingSpots& spots, const Field& reach, Tick tick, Ledger& ledger);
    void close_year();

    const Takings& takings() const { return takings_; }
    const Crews& crews() const { return crews_; }

    void serialize(Archive& archive);

private:
    std::uint64_t key_;
    TrawlerRules rules_;
    Crews crews_;
    double vessels_ = 0;
    Takings takings_;
    double last_prospect_ = 0;
};

}  // namespace baysim
