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

    /// Shares `days` between the crews, and returns their catch. `earn` gives a crew's margin from its days
    /// and its catch.
    template <class Earn>
    Salmon::Both work(Crews& crews, const SalmonGear& gear, double days, const Lottery& where, Stream luck,
                      Earn earn) {
        crews.open_tick(days > 0 ? gear.crews : 0);
        Salmon::Both sum;
        for (std::uint32_t crew = 0; crew < crews.all().size(); ++crew) {
            const double own = days / static_cast<double>(gear.crews);
            const FishedWater water = spots.around(spots.all()[where.draw(luck)]);
            const Salmon::Both fish{wild.take(water, gear.catchability.wild * own),
                                    farmed.take(water, gear.catchability.farmed * own)};
            crews.log(crew, water, own, fish.wild + fish.farmed, earn(own, fish), luck);
            sum = {sum.wild + fish.wild, sum.farmed + fish.farmed};
        }
        return sum;
    }
};

SalmonFishers::SalmonFishers(const Bay& bay, std::uint64_t seed)
    : seed_(seed), nets_(bay), anglers_(bay), wardens_(bay) {}

void SalmonFishers::open_year() {
    for (Crews* crews : {&nets_, &anglers_, &wardens_}) crews->open_year();
}

void SalmonFishers::watch() {
    for (Crews* crews : {&nets_, &anglers_, &wardens_}) crews->watch();
}

void SalmonFishers::fish(Salmon& salmon, const FishingSpots& spots, Tick tick, Books& books) {
    Outing outing{spots, tick, FishedStock(salmon.wild, as_at_opening(salmon.opening.wild, salmon.wild)),
                  FishedStock(salmon.farmed, as_at_opening(salmon.opening.farmed, salmon.farmed)),
                  std::any_of(spots.all().begin(), spots.all().end(),
                              [](const FishingSpot& spot) { return spot.is(mark::river); })};
    set_nets(outing, books);
    sell_permits(outing, books);
    remove_farmed_fish(outing, books);
}

void SalmonFishers::set_nets(Outing& outing, Books& books) {
    const SalmonGear& gear = rules_.nets;
    const Lottery where = outing.choice(gear, false, mark::closed);
    const double days = where.is_empty() ? 0 : gear.days * outing.tick.years();
    const auto margin = [&](double spent, Salmon::Both fish) {
        return rules_.price.wild * fish.wild + rules_.price.farmed * fish.farmed - gear.cost * spent;
    };
    const Salmon::Both fish =
        outing.work(nets_, gear, days, where, {seed_, "nets", outing.tick.place()}, margin);
    books.native.caught += fish.wild;
    books.invader.caught += fish.farmed;
    books.fishing_effort += days;
    books.margin += margin(days, fish);
    takings_.net_days += days;
}

void SalmonFishers::sell_permits(Outing& outing, Books& books) {
    const SalmonGear& gear = rules_.rods;
    const PermitMarket& market = rules_.permits;
    const Lottery where = outing.choice(gear, true, mark::closed);
    const double sport =
        where.mean([&](std::size_t spot) { return outing.catch_per_day(gear, outing.spots.all()[spot]); });
    const double keenest =
        market.choke_price - market.quality_price * std::expm1(-market.quality_rate * sport);
    const double yearly_days = where.is_empty() ? 0
                               : market.price   ? std::max(0.0, (keenest - *market.price) / market.slope)
                                                : gear.days;
    const double price = market.price.value_or(keenest - market.slope * yearly_days);
    const double days = yearly_days * outing.tick.years();
    const double surplus_a_day = market.slope * yearly_days / 2;
    const Salmon::Both fish =
        outing.work(anglers_, gear, days, where, {seed_, "anglers", outing.tick.place()},
                    [&](double spent, Salmon::Both) { return surplus_a_day * spent; });
    books.native.caught += fish.wild;
    books.invader.caught += fish.farmed;
    books.fishing_effort += days;
    books.margin += (surplus_a_day + price - gear.cost) * days;
    takings_.angler_days += days;
    takings_.price_years += price * outing.tick.years();
    takings_.angler_surplus += surplus_a_day * days;
    takings_.landowner_profit += (price - gear.cost) * days;
}

void SalmonFishers::remove_farmed_fish(Outing& outing, Books& books) {
    const SalmonGear& gear = rules_.wardens;
    const Lottery where = outing.choice(gear, true, 0);
    const double days = where.is_empty() ? 0 : gear.days * outing.tick.years();
    const Salmon::Both fish =
        outing.work(wardens_, gear, days, where, {seed_, "wardens", outing.tick.place()},
                    [&](double spent, Salmon::Both) { return -gear.cost * spent; });
    books.native.culled += fish.wild;
    books.invader.culled += fish.farmed;
    books.control_effort += days;
    books.control_cost += gear.cost * days;
}

void SalmonFishers::serialize(Archive& archive) {
    archive(nets_, anglers_, wardens_, takings_.net_days, takings_.angler_days, takings_.price_years,
            takings_.angler_surplus, takings_.landowner_profit);
}

}  // namespace baysim
