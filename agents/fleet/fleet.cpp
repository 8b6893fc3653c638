#include "baysim/agents/fleet/fleet.hpp"

#include <cmath>
#include <numeric>

#include "baysim/agents/fleet/discards.hpp"
#include "baysim/world/parallel.hpp"

namespace baysim {
namespace {

/// Deals out items one by one so that at every point the counts are as near the shares as can be.
class Dealer {
public:
    explicit Dealer(std::vector<double> shares) : shares_(std::move(shares)), owed_(shares_.size()) {}

    std::uint32_t next() {
        const double total = std::accumulate(shares_.begin(), shares_.end(), 0.0);
        for (std::size_t i = 0; i < shares_.size(); ++i) owed_[i] += shares_[i] / total;
        const auto most = std::max_element(owed_.begin(), owed_.end());
        *most -= 1;
        return static_cast<std::uint32_t>(most - owed_.begin());
    }

private:
    std::vector<double> shares_;
    std::vector<double> owed_;
};

/// What is left of a cap. The last millionth is not worth a trip.
double left_of(double cap, double landed) { return landed < cap * (1 - 1e-6) ? cap - landed : 0; }

}  // namespace

Fleet::Fleet(const Bay& bay, FleetRules rules, std::uint64_t seed)
    : bay_(&bay),
      key_(stream_key(seed, "fleet")),
      accounts_key_(stream_key(seed, "accounts")),
      waters_(bay),
      vessels_(static_cast<std::size_t>(rules.vessels)),
      by_port_(bay.ports.size()) {
    change(std::move(rules));
    Dealer ports(rules_.port_shares);
    for (std::uint32_t number = 0; number < vessels_.size(); ++number) {
        vessels_[number].port = ports.next();
        by_port_[vessels_[number].port].push_back(number);
    }
    std::vector<double> class_shares;
    for (const VesselClass& kind : rules_.classes) class_shares.push_back(kind.share);
    Dealer classes(class_shares);
    double power = 0;
    double cost = 0;
    for (const std::vector<std::uint32_t>& mates : by_port_) {
        for (const std::uint32_t number : mates) {
            vessels_[number].kind = classes.next();
            power += rules_.classes[vessels_[number].kind].power;
            cost += rules_.classes[vessels_[number].kind].cost;
        }
    }
    for (Vessel& vessel : vessels_) {
        vessel.power = rules_.classes[vessel.kind].power * rules_.vessels / power;
        vessel.cost = rules_.classes[vessel.kind].cost * rules_.vessels / cost;
    }
    active_ = ActiveFleet::of(vessels_);
}

void Fleet::change(FleetRules rules) {
    rules_ = std::move(rules);
    const auto named = std::find_if(behaviours().begin(), behaviours().end(),
                                    [&](const Behaviour& b) { return b.name == rules_.behaviour; });
    behaviour_ = &behaviours().at(static_cast<std::size_t>(named - behaviours().begin()));
}

void Fleet::open_year(int year, const Ledger& last_year) {
    if (year > 1 && rules_.turnover > 0) {
        review_accounts(vessels_, rules_, last_year, Stream(accounts_key_, static_cast<std::uint64_t>(year)));
        active_ = ActiveFleet::of(vessels_);
    }
    for (Vessel& vessel : vessels_) vessel.hours = vessel.landings = vessel.margin = 0;
    logbook_.turn_year();
    if (year == 1) return;
    // Past a hundredfold, a tow would only go over the same ground again.
    gear_factor_ = std::min(100.0, gear_factor_ * (1 + rules_.technical_progress));
    if (last_year.fishing_effort == 0) return;
    // A season that a quota cut short does not show that fishing cannot pay.
    const bool was_cut_short = left_of(allowance_.tonnes, last_year.native.caught) == 0;
    if (rules_.quits_at_a_loss && last_year.margin() <= 0 && !was_cut_short) effort_factor_ = 0;
    if (first_landings_ == 0) first_landings_ = last_year.native.caught;
    if (first_landings_ > 0) {
        price_factor_ =
            std::pow(std::max(last_year.native.caught / first_landings_, 0.01), -rules_.price_flexibility);
    }
    const double profitability =
        last_year.revenue > 0 ? std::max(-1.0, last_year.margin() / last_year.revenue) : -1;
    effort_factor_ = std::min(
        100.0, effort_factor_ * std::exp(rules_.effort_response * (profitability - rules_.normal_margin)));
}

void Fleet::license(const Allowance& allowance, Ledger& ledger) {
    allowance_ = allowance;
    if (active_vessels() == 0) return;
    for (Vessel& vessel : vessels_) {
        const double cost = vessel.is_laid_up ? 0 : vessel.cost * rules_.fixed_cost;
        vessel.margin -= cost;
        ledger.fixed_cost += cost;
    }
}

double Fleet::room_for(const Vessel& vessel, const Ledger& ledger) const {
    const double of_fleet = left_of(std::min(rules_.catch_cap, allowance_.tonnes), ledger.native.caught);
    const double room = std::min(of_fleet, rules_.daily_cap);
    if (std::isinf(allowance_.tonnes) || rules_.allocation == "race") return room;
    const double share = rules_.allocation == "equal" ? 1 / static_cast<double>(active_.vessels)
                                                      : vessel.power / active_.power;
    return std::min(room, left_of(share * allowance_.tonnes, vessel.landings));
}

std::uint32_t Fleet::next_vessel() {
    while (true) {
        const std::uint32_t number = next_out_;
        if (++next_out_ == vessels_.size()) next_out_ = 0;
        if (!vessels_[number].is_laid_up) return number;
    }
}

void Fleet::fish(Seabed& seabed, Tick tick, Ledger& ledger) {
    logbook_.hauls.clear();
    if (left_of(allowance_.tonnes, ledger.native.caught) == 0) return;  // the season is closed
    const double season = rules_.season.share_in(tick);
    const auto active = static_cast<double>(active_.vessels);
    const double offered = rules_.effort * effort_factor_ * (active / rules_.vessels);
    const double hours = std::min({offered, rules_.effort_cap, allowance_.hours}) * season;
    if (hours <= 1e-9) return;
    // If the days allowed are too few for the effort, the days get longer.
    const double most_trips = std::ceil(active * rules_.days_a_week * rules_.season.weeks() * season);
    const auto trips =
        static_cast<std::uint32_t>(std::clamp(std::round(hours / rules_.trip_hours), 1.0, most_trips));
    const double swept_cells = catchability() * hours / trips * static_cast<double>(bay_->grid.bay().size());
    const Outlook outlook{seabed,      waters_,  rules_,
                          vessels_,    by_port_, hours / trips,
                          swept_cells, price(),  Stream(key_, tick.place(), trips)};
    // Boats that leave together choose before any of them has towed.
    const auto together = static_cast<std::uint32_t>(std::min<std::size_t>(active_.vessels, 32));
    for (std::uint32_t first = 0; first < trips; first += together) {
        sailing_.clear();
        for (std::uint32_t trip = first; trip < std::min(first + together, trips); ++trip) {
            const std::uint32_t vessel = next_vessel();
            if (waters_.serve(vessels_[vessel].port)) sailing_.emplace_back(vessel, key_, tick, trip);
        }
        sail(outlook, seabed, ledger);
    }
    settle_discards(seabed, ledger);
}

/// Each stage is done for all the boats before the next. One boat's steps wait on each other and on memory,
/// but the processor can overlap those of several.
void Fleet::sail(const Outlook& outlook, Seabed& seabed, Ledger& ledger) {
    for (Trip& trip : sailing_) {
        const Vessel& vessel = vessels_[trip.vessel];
        trip.choice = behaviour_->choose(vessel, outlook, trip.stream);
        bay_->ports[vessel.port].prefetch(trip.choice.cell);
    }
    for (Trip& trip : sailing_) trip.cost = outlook.cost_of_trip(vessels_[trip.vessel], trip.choice.cell);
    tows_.clear();
    const double length = rules_.tow_m / bay_->grid.cell_m();
    for (Trip& trip : sailing_) {
        const double swept_cells = outlook.swept_cells * vessels_[trip.vessel].power;
        tows_.emplace_back(waters_, trip.choice.cell, trip.stream(),
                           Gear::Order{length, swept_cells, outlook.hours, rules_.daily_cap});
    }
    const bool at_once = may_tow_at_once(outlook);
    if (at_once) Gear::tow_all(tows_, waters_, seabed, logbook_);
    for (std::size_t i = 0; i < tows_.size(); ++i) {
        Gear::Job& tow = tows_[i];
        if (!at_once) {
            if (i + 1 < tows_.size()) seabed.prefetch(tows_[i + 1].plain_lane());
            tow.order.quota = room_for(vessels_[sailing_[i].vessel], ledger);
            if (tow.order.quota <= 0) continue;
            gear_.tow(tow, waters_, seabed, logbook_);
        }
        finish_trip(sailing_[i], tow, outlook, seabed, ledger);
    }
    discard_loads(seabed);
}

bool Fleet::may_tow_at_once(const Outlook& outlook) const {
    constexpr double swept_cells_worth_threads = 50;
    return bay_->grid.bay().size() >= cells_worth_threads &&
           outlook.swept_cells >= swept_cells_worth_threads && outlook.seabed.cohorts() == nullptr &&
           std::isinf(std::min(rules_.catch_cap, allowance_.tonnes)) && rules_.daily_cap > 0;
}

void Fleet::finish_trip(Trip& trip, Gear::Job& tow, const Outlook& outlook, Seabed& seabed, Ledger& ledger) {
    Vessel& vessel = vessels_[trip.vessel];
    const Gear::Order& order = tow.order;
    Tow& haul = tow.done;
    if (haul.time_left > 0) {
        const Cell elsewhere = behaviour_->choose(vessel, outlook, trip.stream).cell;
        const Gear::Order rest{order.length, haul.time_left * order.swept_cells, haul.time_left * order.hours,
                               order.quota - haul.tonnes};
        Gear::Job second(waters_, elsewhere, trip.stream(), rest);
        gear_.tow(second, waters_, seabed, logbook_);
        const Tow& more = second.done;
        haul.tonnes += more.tonnes;
        haul.worth += more.worth;
        haul.killed += more.killed;
        haul.time_spared += haul.time_left * more.time_spared;
    }
    const double lifted = rules_.spread_by_fishing * outlook.hours * seabed.total_sites() * haul.cover;
    if (lifted > 0 && rules_.bycatch_landed > 0 && trip.stream.chance(rules_.bycatch_landed)) {
        land_invader(Gear::densest_cell(tow.line, haul, seabed), lifted, seabed, trip.stream, ledger);
    } else if (lifted > 0) {
        trip.load = lifted;
        // A tow can pass between two corners of land, where no way home does.
        trip.tow_end = waters_.joins(haul.end, vessel.port) ? haul.end : haul.start;
        bay_->ports[vessel.port].prefetch(trip.tow_end);
    }

    // Rounding can lift a few grams more than is allowed, and they are not landed.
    const double landed = std::min(haul.tonnes, order.quota);
    const double spared = outlook.hours * haul.time_spared;
    const double revenue = outlook.price * haul.worth;
    const double cost = trip.cost - vessel.cost * rules_.cost * spared;
    ledger.native.caught = std::min(ledger.native.caught + landed, allowance_.tonnes);
    ledger.native.died += haul.killed + (haul.tonnes - landed);
    ledger.discards += haul.killed;
    ledger.fishing_effort += outlook.hours - spared;
    ledger.revenue += revenue;
    ledger.fishing_cost += cost;
    vessel.hours += outlook.hours - spared;
    vessel.landings += landed;
    vessel.margin += revenue - cost;
    logbook_.hauls.push_back({trip.vessel, haul.start, haul.end});

    const double profit = (revenue - cost) / vessel.power;
    if (!waters_.is_open(vessel.favourite) ||
        (!trip.choice.is_favourite && profit > vessel.favourite_profit)) {
        vessel.favourite = trip.choice.cell;
        vessel.favourite_profit = profit;
    } else if (trip.choice.is_favourite) {
        vessel.favourite_profit = profit;
    }
}

void Fleet::land_invader(Cell source, double sites, Seabed& seabed, Stream& stream, Ledger& ledger) const {
    const double tonnes = -seabed.invade(source, -seabed.realised(sites, stream)) * seabed.tonnes_per_site();
    ledger.invader.caught += tonnes;
    ledger.other_cost += tonnes * rules_.bycatch_disposal;
    ledger.invader_sales += tonnes * rules_.bycatch_price;
}

void Fleet::discard_loads(const Seabed& seabed) {
    for (Trip& trip : sailing_) {
        if (trip.load == 0 || rules_.sorts_anywhere) continue;
        const Port& port = bay_->ports[vessels_[trip.vessel].port];
        trip.sorting = place_of_sorting(port, rules_, trip.tow_end, trip.stream.uniform());
    }
    for (Trip& trip : sailing_) discard(trip, seabed);
}

/// A load goes over the side in one place, within a spot's width of the way home. Sorted "anywhere", it is
/// strewn about, so that even cover stays even.
void Fleet::discard(Trip& trip, const Seabed& seabed) {
    const Grid& grid = bay_->grid;
    const auto place = [&] {
        if (rules_.sorts_anywhere) return grid.bay()[trip.stream.below(grid.bay().size())];
        for (int look = 0; look < 6; ++look) {
            const Cell cell = cell_near(grid, trip.sorting, rules_.spot_m, trip.stream());
            if (waters_.joins(cell, vessels_[trip.vessel].port)) return cell;
        }
        return trip.tow_end;
    };
    double left = std::min(trip.load, seabed.total_sites());
    const double portion =
        std::min(seabed.rules().sites, rules_.sorts_anywhere ? std::max(1.0, left / 16) : left);
    while (left > 0) {
        discards_.push_back({place(), std::min(left, portion), trip.stream.uniform()});
        seabed.prefetch(discards_.back().cell);
        left -= portion;
    }
}

/// Discards take hold where they fall on free sites. With random tows that is the lumped g E1 c (1 - c).
void Fleet::settle_discards(Seabed& seabed, Ledger& ledger) {
    double gained = 0;
    for (const Discard& discard : discards_) {
        const double expected = discard.sites * std::max(0.0, rules_.life.suitability_of(discard.cell) -
                                                                  seabed.cover(discard.cell));
        gained += seabed.invade(discard.cell,
                                seabed.rules().stochastic
                                    ? static_cast<double>(static_cast<std::int64_t>(expected + discard.luck))
                                    : expected);
    }
    ledger.invader.carried += gained * seabed.tonnes_per_site();
    discards_.clear();
}

void Fleet::serialize(Archive& archive) {
    archive.sized(vessels_);
    archive(next_out_, effort_factor_, price_factor_, gear_factor_, first_landings_);
    if (archive.format() >= 4) archive(allowance_);
    if (archive.loading()) active_ = ActiveFleet::of(vessels_);
    archive.expect(allowance_.tonnes >= 0 && allowance_.hours >= 0);
    archive.expect(next_out_ < vessels_.size() && effort_factor_ >= 0 && effort_factor_ <= 100 &&
                   gear_factor_ > 0 && gear_factor_ <= 100);
    for (Vessel& vessel : vessels_) {
        // Format 1 has a ground in its place, or a number beyond them all.
        if (archive.is_format_1())
            vessel.favourite = vessel.favourite < bay_->grounds.count()
                                   ? bay_->grounds.centre(vessel.favourite)
                                   : Vessel::nowhere;
        archive.expect(vessel.favourite == Vessel::nowhere || bay_->grid.in_bay(vessel.favourite));
    }
}

}  // namespace baysim
