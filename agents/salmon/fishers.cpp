#include "baysim/agents/salmon/fishers.hpp"

#include <cmath>

namespace baysim {

/// What all fishers find in one tick.
struct SalmonFishers::Outing {
    const FishingSpots& spots;
    Tick tick;
    FishedStock wild;
    FishedStock farmed;
    bool has_river;

    double catch_per_day(const SalmonGear& gear, const FishingSpot& spot) const {
        return gear.catchability.wild * wild.density(spot) + gear.catchability.farmed * farmed.density(spot);
    }

    /// Crews go to the water that is theirs in proportion to the fish that their gear would meet there.
    Lottery choice(const SalmonGear& gear, bool river, Marks forbidden) const {
        // They still go out to empty water, since effort is set beforehand.
        constexpr double hope = 1e-30;
        return {spots.all().size(), [&](std::size_t i) {
                    const FishingSpot& spot = spots.all()[i];
                    const bool theirs = !spot.is(forbidden) && (!has_river || spot.is(mark::river) == river);
                    return theirs ? spot.share * (catch_per_day(gear, spot) + hope) : 0;
                }};
    }

    struct Work {
        double days = 0;
        Salmon::Both fish{};
    };

    /// Shares `days` between the crews, who stop at the cap on wild fish, of which some are `landed` already.
    /// `earn` gives a crew's margin from its days and its catch.
    template <class Earn>
    Work work(Crews& crews, const SalmonGear& gear, double days, const Lottery& where, const Caps& caps,
              double landed, Stream luck, Earn earn) {
        crews.open_tick(days > 0 ? gear.crews : 0);
        const double each = days / static_cast<double>(gear.crews);
        Work done{days};
        for (std::uint32_t crew = 0; crew < crews.all().size(); ++crew) {
            const FishedWater water = spots.around(spots.all()[where.draw(luck)]);
            const double own = each * caps.share_of(wild.offered(water, gear.catchability.wild * each),
                                                    landed + done.fish.wild);
            const Salmon::Both fish{wild.take(water, gear.catchability.wild * own),
                                    farmed.take(water, gear.catchability.farmed * own)};
            if (own > 0) crews.log(crew, water, own, fish.wild + fish.farmed, earn(own, fish), luck);
            done = {std::max(0.0, done.days - (each - own)),
                    {done.fish.wild + fish.wild, done.fish.farmed + fish.farmed}};
        }
        return done;
    }
};

struct SalmonFishers::Demand {
    Lottery where;
    double keenest;  ///< the price that the first angler would pay
    double yearly_days;
};

SalmonFishers::SalmonFishers(const Bay& bay, std::uint64_t seed)
    : seed_(seed), nets_(bay), anglers_(bay), wardens_(bay) {}

void SalmonFishers::open_year() {
    for (Crews* crews : {&nets_, &anglers_, &wardens_}) crews->open_year();
}

void SalmonFishers::watch() {
    for (Crews* crews : {&nets_, &anglers_, &wardens_}) crews->watch();
}

void SalmonFishers::fish(Salmon& salmon, const FishingSpots& spots, Tick tick, Ledger& ledger) {
    Outing outing{spots, tick, FishedStock(salmon.wild, as_at_opening(salmon.opening.wild, salmon.wild)),
                  FishedStock(salmon.farmed, as_at_opening(salmon.opening.farmed, salmon.farmed)),
                  std::any_of(spots.all().begin(), spots.all().end(),
                              [](const FishingSpot& spot) { return spot.is(mark::river); })};
    const Demand demand = demand_for_permits(outing);
    const double allowed = rules_.caps.share_of(rules_.nets.days + demand.yearly_days);
    set_nets(outing, allowed, ledger);
    sell_permits(outing, demand, allowed, ledger);
    remove_farmed_fish(outing, ledger);
}

void SalmonFishers::set_nets(Outing& outing, double allowed, Ledger& ledger) {
    const SalmonGear& gear = rules_.nets;
    const Lottery where = outing.choice(gear, false, mark::closed);
    const double days = where.is_empty() ? 0 : allowed * gear.days * outing.tick.years();
    const auto revenue = [&](Salmon::Both fish) {
        return rules_.price.wild * fish.wild + rules_.price.farmed * fish.farmed;
    };
    const Outing::Work done = outing.work(
        nets_, gear, days, where, rules_.caps, ledger.native.caught, {seed_, "nets", outing.tick.place()},
        [&](double spent, Salmon::Both fish) { return revenue(fish) - gear.cost * spent; });

    ledger.native.caught += done.fish.wild;
    ledger.invader.caught += done.fish.farmed;
    ledger.fishing_effort += done.days;
    ledger.revenue += revenue(done.fish);
    ledger.fishing_cost += gear.cost * done.days;
    takings_.net_days += done.days;
}

SalmonFishers::Demand SalmonFishers::demand_for_permits(const Outing& outing) const {
    const SalmonGear& gear = rules_.rods;
    const PermitMarket& market = rules_.permits;
    Lottery where = outing.choice(gear, true, mark::closed);
    const double sport =
        where.mean([&](std::size_t spot) { return outing.catch_per_day(gear, outing.spots.all()[spot]); });
    const double keenest =
        market.choke_price - market.quality_price * std::expm1(-market.quality_rate * sport);
    const double yearly_days = where.is_empty() ? 0
                               : market.price   ? std::max(0.0, (keenest - *market.price) / market.slope)
                                                : gear.days;
    return {std::move(where), keenest, yearly_days};
}

void SalmonFishers::sell_permits(Outing& outing, const Demand& demand, double allowed, Ledger& ledger) {
    const SalmonGear& gear = rules_.rods;
    const PermitMarket& market = rules_.permits;
    const double yearly_days = allowed * demand.yearly_days;
    const double price = market.price.value_or(demand.keenest - market.slope * yearly_days);
    // Scarce permits go to the keenest, who keep what a set price does not take from them.
    const double bargain = market.price ? market.slope * (demand.yearly_days - yearly_days) : 0;
    const double surplus_a_day = market.slope * yearly_days / 2 + bargain;
    const Outing::Work done =
        outing.work(anglers_, gear, yearly_days * outing.tick.years(), demand.where, rules_.caps,
                    ledger.native.caught, {seed_, "anglers", outing.tick.place()},
                    [&](double spent, Salmon::Both) { return surplus_a_day * spent; });

    ledger.native.caught += done.fish.wild;
    ledger.invader.caught += done.fish.farmed;
    ledger.fishing_effort += done.days;
    ledger.revenue += (surplus_a_day + price) * done.days;
    ledger.fishing_cost += gear.cost * done.days;
    takings_.angler_days += done.days;
    takings_.price_years += price * outing.tick.years();
    takings_.angler_surplus += surplus_a_day * done.days;
    takings_.landowner_profit += (price - gear.cost) * done.days;
}

void SalmonFishers::remove_farmed_fish(Outing& outing, Ledger& ledger) {
    const SalmonGear& gear = rules_.wardens;
    const Lottery where = outing.choice(gear, true, 0);
    const double days = where.is_empty() ? 0 : gear.days * outing.tick.years();
    const Outing::Work done =
        outing.work(wardens_, gear, days, where, {}, 0, {seed_, "wardens", outing.tick.place()},
                    [&](double spent, Salmon::Both) { return -gear.cost * spent; });

    ledger.native.culled += done.fish.wild;
    ledger.invader.culled += done.fish.farmed;
    ledger.control_effort += days;
    ledger.spending += gear.cost * days;
}

void SalmonFishers::serialize(Archive& archive) {
    archive(nets_, anglers_, wardens_, takings_.net_days, takings_.angler_days, takings_.price_years,
            takings_.angler_surplus, takings_.landowner_profit);
}

}  // namespace baysim
