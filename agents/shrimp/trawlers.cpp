#include "baysim/agents/shrimp/trawlers.hpp"

#include <cmath>
#include <utility>

namespace baysim {
namespace {

/// In a larger fleet each agent stands for several vessels.
constexpr double most_trawler_agents = 1000;

}  // namespace

Lottery TrawlerRules::choice(const std::vector<FishingSpot>& spots, const FishedStock& shrimp) const {
    const auto margin = [&](std::size_t i) { return margin_at(spots[i], shrimp.density(spots[i])); };
    double best = -HUGE_VAL;
    for (std::size_t i = 0; i < spots.size(); ++i)
        best = spots[i].is(mark::closed) ? best : std::max(best, margin(i));
    const double sharpness = cost > 0 ? keenness / cost : 0;
    return {spots.size(), [&](std::size_t i) {
                return spots[i].is(mark::closed) ? 0
                                                 : spots[i].share * std::exp(sharpness * (margin(i) - best));
            }};
}

Trawlers::Trawlers(const Bay& bay, std::uint64_t seed) : key_(stream_key(seed, "trawlers")), crews_(bay) {
    crews_.watch();
}

double Trawlers::vessels_that_profit_draws() const {
    // An empty fishery draws entrants as if it had one vessel.
    return std::max(0.0,
                    vessels_ + rules_.entry_rate * std::max(1.0, vessels_) * last_prospect_ / rules_.cost);
}

void Trawlers::open_year(double vessels) {
    vessels_ = std::min(vessels, rules_.caps.effort);
    crews_.open_year();
}

void Trawlers::trawl(FishedStock shrimp, const FishingSpots& spots, const Field& reach, Tick tick,
                     Ledger& ledger) {
    TrawlerRules offer = rules_;
    if (ledger.spare <= 0) {
        offer.subsidy = offer.standing_subsidy;
        offer.bonus = 0;
    }
    const Lottery where = offer.choice(spots.all(), shrimp);
    const double agents = where.is_empty() ? 0 : std::min(std::ceil(vessels_), most_trawler_agents);
    crews_.open_tick(static_cast<std::size_t>(agents));
    takings_.years = tick.closes_year() ? 1 : takings_.years + tick.years();
    if (agents == 0) {
        takings_.prospect += tick.years() * where.mean([&](std::size_t i) {
            return rules_.margin_at(spots.all()[i], shrimp.density(spots.all()[i]));
        });
    }
    for (std::uint32_t vessel = 0; vessel < agents; ++vessel) {
        Stream luck(key_, tick.place(), vessel);
        const FishingSpot& spot = spots.all()[where.draw(luck)];
        const FishedWater water = spots.around(spot);
        const double wanted = vessels_ / agents * tick.years();
        const double effort =
            wanted *
            rules_.caps.share_of(shrimp.offered(water, rules_.catchability * wanted), ledger.native.caught);
        if (effort == 0) continue;
        const double tonnes = shrimp.take(water, rules_.catchability * effort);
        const double incentive = (rules_.subsidy_at(spot) - rules_.standing_subsidy) * tonnes;
        const double subsidy =
            rules_.subsidy_at(spot) * tonnes - (incentive - ledger.pay_from_spare(incentive));
        const double margin = rules_.price * tonnes + subsidy - rules_.cost_at(spot) * effort;
        crews_.log(vessel, water, effort, tonnes, margin, luck);

        ledger.native.caught += tonnes;
        ledger.fishing_effort += effort;
        ledger.revenue += rules_.price * tonnes + subsidy;
        ledger.fishing_cost += rules_.cost_at(spot) * effort;
        ledger.other_cost += rules_.standing_subsidy * tonnes;
        takings_.discards += rules_.discards * effort;
        takings_.reached += rules_.discards * effort * reach[spot.cell];
        takings_.subsidy += subsidy;
        takings_.prospect += margin / vessels_;
    }
}

void Trawlers::close_year() { last_prospect_ = std::exchange(takings_, {}).prospect; }

void Trawlers::serialize(Archive& archive) {
    archive(crews_, vessels_);
    crews_.serialize_map(archive);
    archive(takings_.years, takings_.discards, takings_.reached, takings_.subsidy, takings_.prospect,
            last_prospect_);
    archive.expect(std::isfinite(takings_.prospect) && std::isfinite(last_prospect_));
    archive.expect(vessels_ >= 0 && std::isfinite(vessels_));
}

}  // namespace baysim
