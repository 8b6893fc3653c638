#include "baysim/agents/fleet/fleet.hpp"

#include <cmath>
#include <numeric>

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

}  // namespace

Fleet::Fleet(const Bay& bay, FleetRules rules, std::uint64_t seed)
    : bay_(&bay),
      key_(stream_key(seed, "fleet")),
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
}

void Fleet::change(FleetRules rules) {
    rules_ = std::move(rules);
    const auto named = std::find_if(behaviours().begin(), behaviours().end(),
                                    [&](const Behaviour& b) { return b.name == rules_.behaviour; });
    behaviour_ = &behaviours().at(static_cast<std::size_t>(named - behaviours().begin()));
}

void Fleet::open_year(int year, const Ledger& last_year) {
    for (Vessel& vessel : vessels_) vessel.hours = vessel.landings = vessel.margin = 0;
    logbook_.turn_year();
    if (year == 1) return;
    // Past a hundredfold, a tow would only go over the same ground again.
    gear_factor_ = std::min(100.0, gear_factor_ * (1 + rules_.technical_progress));
    if (last_year.fishing_hours == 0) return;
    if (rules_.quits_at_a_loss && last_year.margin() <= 0) effort_factor_ = 0;
    if (first_landings_ == 0) first_landings_ = last_year.landings;
    if (first_landings_ > 0) {
        price_factor_ =
            std::pow(std::max(last_year.landings / first_landings_, 0.01), -rules_.price_flexibility);
    }
    const double profitability =
        last_year.revenue > 0 ? std::max(-1.0, last_year.margin() / last_year.revenue) : -1;
    effort_factor_ = std::min(
        100.0, effort_factor_ * std::exp(rules_.effort_response * (profitability - rules_.normal_margin)));
}

void Fleet::fish(Seabed& seabed, Tick tick, Ledger& ledger) {
    logbook_.hauls.clear();
    const double season = rules_.season.share_in(tick);
    const double hours = std::min(rules_.effort * effort_factor_, rules_.effort_cap) * season;
    if (hours <= 1e-9) return;
    // If the days allowed are too few for the effort, the days get longer.
    const double most_trips = std::ceil(rules_.vessels * rules_.days_a_week * rules_.season.weeks() * season);
    const auto trips =
        static_cast<std::uint32_t>(std::clamp(std::round(hours / rules_.trip_hours), 1.0, most_trips));
    const double swept_cells = catchability() * hours / trips * static_cast<double>(bay_->grid.bay().size());
    const Outlook outlook{seabed, waters_, rules_, vessels_, by_port_, hours / trips, swept_cells, price()};
    // Boats that leave together choose before any of them has towed.
    const auto together = static_cast<std::uint32_t>(std::min<std::size_t>(vessels_.size(), 32));
    std::vector<Trip> sailing;
    for (std::uint32_t first = 0; first < trips; first += together) {
        sailing.clear();
        for (std::uint32_t trip = first; trip < std::min(first + together, trips); ++trip) {
            Stream stream(key_, tick.place(), trip);
            const unsigned heading = stream.below(Grid::headings);
            if (waters_.serve(vessels_[next_out_].port)) sailing.push_back({next_out_, heading, 0, stream});
            if (++next_out_ == vessels_.size()) next_out_ = 0;
        }
        for (Trip& trip : sailing)
            trip.start = behaviour_->choose(vessels_[trip.vessel], outlook, trip.stream);
        for (Trip& trip : sailing) {
            if (ledger.landings < rules_.catch_cap * (1 - 1e-6)) make_trip(trip, outlook, seabed, ledger);
        }
    }
    settle_discards(seabed, ledger);
}

void Fleet::make_trip(Trip& trip, const Outlook& outlook, Seabed& seabed, Ledger& ledger) {
    Vessel& vessel = vessels_[trip.vessel];
    const Ground ground = bay_->grounds.of(trip.start);
    const double swept_cells = outlook.swept_cells * vessel.power;
    const double quota = rules_.catch_cap - ledger.landings;
    Tow haul = tow(trip.start, trip.heading, swept_cells, outlook.hours, quota, seabed);
    if (haul.time_left > 0) {
        const Cell elsewhere = behaviour_->choose(vessel, outlook, trip.stream);
        haul.tonnes += tow(elsewhere, trip.heading, haul.time_left * swept_cells,
                           haul.time_left * outlook.hours, quota - haul.tonnes, seabed)
                           .tonnes;
    }
    sort_catch(vessel, haul, outlook.hours, seabed, trip.stream, ledger);

    const double revenue = outlook.price * haul.tonnes;
    const double cost = outlook.cost_of_trip(vessel, ground);
    ledger.landings += haul.tonnes;
    ledger.fishing_hours += outlook.hours;
    ledger.revenue += revenue;
    ledger.fishing_cost += cost;
    vessel.hours += outlook.hours;
    vessel.landings += haul.tonnes;
    vessel.margin += revenue - cost;
    logbook_.hauls.push_back({trip.vessel, haul.start, haul.end});

    const double profit = (revenue - cost) / vessel.power;
    const bool lost_favourite =
        vessel.favourite == Vessel::no_ground || !waters_.is_open(bay_->grounds.centre(vessel.favourite));
    if (lost_favourite || ground == vessel.favourite || profit > vessel.favourite_profit) {
        vessel.favourite = ground;
        vessel.favourite_profit = profit;
    }
}

/// The gear takes the same share of every cell of a straight strip. It turns about at the coast or a closure
/// and comes back alongside its own track, which keeps tows that start anywhere evenly spread right up to the
/// shore.
Fleet::Tow Fleet::tow(Cell start, unsigned heading, double swept_cells, double hours, double quota,
                      Seabed& seabed) {
    const Grid& grid = bay_->grid;
    const double strip = rules_.tow_m / grid.cell_m() * (1 - (1 - std::sqrt(0.5)) * (heading % 2));
    const auto cells = static_cast<std::int64_t>(
        std::max(strip + 0.5, 2 * swept_cells + 1));  // so the share is under a half
    const double per_cell = 1 / static_cast<double>(cells);
    const Cell step = grid.next(0, heading);
    Tow haul{.start = start, .step = step};
    double sites = 0;
    const double share = swept_cells * per_cell;
    const auto work = [&](Cell first, std::int64_t count, double passes) {
        const Seabed::Fished fished = seabed.fish(first, step, count, passes * share, quota - haul.tonnes);
        haul.tonnes += fished.tonnes;
        sites += passes * fished.sites;
        for (; !logbook_.hours.empty() && count > 0; first += step, --count)
            logbook_.log_hours(first, passes * hours * per_cell);
    };
    const auto open_cells = [&](Cell from, Cell onward, std::int64_t most) {
        std::int64_t count = 0;
        for (; count < most && waters_.is_open(from); from += onward) ++count;
        return count;
    };

    const std::int64_t ahead = open_cells(start, step, cells);
    haul.end = start + static_cast<Cell>(ahead - 1) * step;
    if (ahead == cells) {
        work(start, cells, 1);
    } else {
        // To and fro on a line of this length, each cell is met twice in every round trip.
        const std::int64_t behind = open_cells(start - step, 0U - step, cells);
        const std::int64_t round_trip = 2 * (behind + ahead);
        const auto meetings = [&](std::int64_t first) {
            return (cells - 1 - first + round_trip) / round_trip;
        };
        for (std::int64_t place = -behind; place < ahead; ++place) {
            const std::int64_t passes =
                meetings((place + round_trip) % round_trip) + meetings(2 * ahead - 1 - place);
            if (passes == 0) continue;
            // In a creek too short for the tow, the skipper moves on once a cell is bare.
            const double useful = std::min(static_cast<double>(passes), 1 / share);
            work(start + static_cast<Cell>(place) * step, 1, useful);
            haul.time_left += (static_cast<double>(passes) - useful) * per_cell;
        }
    }
    haul.cover = sites * per_cell / (1 - haul.time_left) / seabed.rules().sites;
    return haul;
}

/// The invader comes up in proportion to the cover towed over, and is landed or goes back overboard.
void Fleet::sort_catch(const Vessel& vessel, const Tow& tow, double hours, Seabed& seabed, Stream& stream,
                       Ledger& ledger) {
    double load = rules_.spread_by_fishing * hours * seabed.total_sites() * tow.cover;  // sites
    if (load <= 0) return;
    if (rules_.bycatch_landed > 0 && stream.chance(rules_.bycatch_landed)) {
        Cell source = tow.end;  // the densest cell of the strip
        for (Cell cell = tow.start; cell != tow.end; cell += tow.step)
            source = seabed.invaded()[cell] > seabed.invaded()[source] ? cell : source;
        const double tonnes =
            -seabed.invade(source, -seabed.realised(load, stream)) * seabed.tonnes_per_site();
        ledger.bycatch += tonnes;
        ledger.bycatch_cost += tonnes * rules_.bycatch_disposal;
        ledger.invader_sales += tonnes * rules_.bycatch_price;
        return;
    }
    const Grounds& grounds = bay_->grounds;
    Ground ground = grounds.of(tow.start);
    if (!rules_.sorts_anywhere) {
        const double most_hops = 2 * rules_.sorting_m / grounds.tile_m();
        const double hops = most_hops * stream.uniform();
        // A loop of fixed length is quicker than one whose end the processor cannot guess.
        for (int hop = 0; hop < most_hops; ++hop) {
            const std::array<Ground, 2> choices{ground, bay_->ports[vessel.port].homeward(ground)};
            ground = choices[hop + 0.5 < hops ? 1 : 0];
        }
    }
    const std::span<const Cell> cells = rules_.sorts_anywhere ? bay_->grid.bay() : grounds.cells(ground);
    const double sites = seabed.rules().sites;
    load = std::min(load, sites * static_cast<double>(cells.size()));
    // A load goes over the side in one place. Sorted "anywhere", it is strewn about, so that even cover stays
    // even.
    const double portion = std::min(sites, rules_.sorts_anywhere ? std::max(1.0, load / 16) : load);
    while (load > 0) {
        discards_.push_back({&cells[stream.below(cells.size())], std::min(load, portion), stream.uniform()});
        load -= portion;
    }
}

/// Discards take hold where they fall on free sites. With random tows that is the lumped g E1 c (1 - c).
void Fleet::settle_discards(Seabed& seabed, Ledger& ledger) {
    double gained = 0;
    for (const Discard& discard : discards_) {
        const double expected = discard.sites * (1 - seabed.cover(*discard.cell));
        gained += seabed.invade(*discard.cell,
                                seabed.rules().stochastic
                                    ? static_cast<double>(static_cast<std::int64_t>(expected + discard.luck))
                                    : expected);
    }
    ledger.carried += gained * seabed.tonnes_per_site();
    discards_.clear();
}

void Fleet::serialize(Archive& archive) {
    archive.sized(vessels_);
    archive(next_out_, effort_factor_, price_factor_, gear_factor_, first_landings_);
    archive.expect(next_out_ < vessels_.size() && effort_factor_ >= 0 && effort_factor_ <= 100 &&
                   gear_factor_ > 0 && gear_factor_ <= 100);
    for (const Vessel& vessel : vessels_)
        archive.expect(vessel.favourite == Vessel::no_ground || vessel.favourite < bay_->grounds.count());
}

}  // namespace baysim
