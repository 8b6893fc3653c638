#include "baysim/sim/models/space_competition/anchoring.hpp"

#include <algorithm>
#include <cmath>

#include "baysim/agents/fleet/fleet.hpp"
#include "baysim/sim/models/space_competition/setup.hpp"
#include "baysim/sim/scenario/geography.hpp"
#include "baysim/world/parallel.hpp"

namespace baysim::space_competition {
namespace {

/// A factor that brings a rate found to the one wanted. Where there is nothing to measure, it stays.
double corrected(double factor, double wanted, double found, double response = 1) {
    if (!(wanted > 0)) return factor;
    return std::clamp(factor * std::pow(wanted / std::max(found, wanted / 1e6), 1 / response),
                      1 / widest_anchor, widest_anchor);
}

/// The lumped invader spreads at s for the cover and the room present, which is the rate at which the logit
/// of its cover grows. On the map, crowded patches waste their offspring on each other.
double anchor_spread(const Scenario& pilot, Cache& cache) {
    const std::shared_ptr<const Spreading> spreading = shared_spreading(pilot, cache);
    // The native has no part in this, and its ages would only take up memory.
    const Scenario ageless = pilot.with("native.structure", "biomass");
    // It is made afresh for each round, since in a large bay a spare one would set the peak of memory.
    const auto fresh_seabed = [&] { return starting_seabed(ageless, *spreading->bay, cache); };
    const double share = fresh_seabed().invaded_share();
    if (share <= 0 || share >= 1) return 1;
    const auto logit = [](double cover) { return std::log(cover / (1 - cover)); };
    // It is measured over a year, if that is neither too little to see nor enough to change the pattern.
    const double wanted = std::clamp(pilot.number("invader.growth"), 0.01, 0.25);
    const int steps = static_cast<int>(std::ceil(wanted / 0.025));
    Invasion invasion(0);
    double factor = 1;
    for (int round = 0; round < 3; ++round) {
        Seabed seabed = fresh_seabed();
        for (int step = 0; step < steps; ++step)
            invasion.step(seabed, spreading->invader, factor * wanted / steps, 0, 0);
        factor = corrected(factor, wanted, logit(seabed.invaded_share()) - logit(share));
    }
    return factor;
}

/// What a year of fishing does, with no natural spread and no control.
struct PilotYear {
    double hours = 0;
    double mortality = 0;  ///< of the native: each tick's catch for a tonne present, added up
    double cost = 0;
    double carried = 0;         ///< t of the invader
    double lumped_carried = 0;  ///< by the same hours on the same cover

    void operator+=(const PilotYear& other) {
        hours += other.hours;
        mortality += other.mortality;
        cost += other.cost;
        carried += other.carried;
        lumped_carried += other.lumped_carried;
    }
};

PilotYear fly_pilot(const Scenario& pilot, const Anchors& anchors, const Spreading& spreading, Seabed seabed,
                    std::uint64_t seed) {
    FleetRules rules = fleet_rules(pilot, anchors);
    // What is carried is in proportion to g, so any small g gives the factor.
    const double spread_by_fishing = rules.spread_by_fishing = 0.01 / rules.effort;
    Fleet fleet(seabed.bay(), std::move(rules), seed);
    const double growth = pilot.number("native.growth");
    Ledger ledger;
    PilotYear year;
    for (Tick tick{0, pilot.integer("time.ticks_per_year")}; tick.year() == 1; ++tick.index) {
        seabed.live(growth, tick.years() / 2, spreading.native.get());
        const Ledger before = ledger;
        const double stock = seabed.stock_of(&Age::landed_tonnes);
        const double cover = seabed.invaded_share();
        fleet.fish(seabed, tick, ledger);
        const double hours = ledger.fishing_effort - before.fishing_effort;
        const double landings = ledger.native.caught - before.native.caught;
        if (landings > 0 && landings < stock) {
            year.hours += hours;
            year.mortality -= std::log1p(-landings / stock);
        }
        year.lumped_carried +=
            spread_by_fishing * hours * cover * (1 - cover) * seabed.rules().invader_capacity;
        seabed.live(growth, tick.years() / 2, spreading.native.get());
    }
    year.cost = ledger.fishing_effort > 0 ? ledger.fishing_cost / ledger.fishing_effort : 0;
    year.carried = ledger.invader.carried;
    return year;
}

/// The catch for an hour and a tonne present, the cost of an hour, and the spread for an hour and the cover
/// present.
Anchors anchor_fleet(const Scenario& pilot, Cache& cache) {
    Anchors anchors;
    const double effort = pilot.number("fleet.effort");
    if (effort < 1e-6) return anchors;
    const std::shared_ptr<const Spreading> spreading = shared_spreading(pilot, cache);
    const auto cells = static_cast<double>(spreading->bay->grid.bay().size());
    // An error in mortality is several times as large in the stock, so the last round has trips enough to
    // average out the skippers' luck, as far as that is quick.
    const double for_luck = 72'000 / std::max(1.0, effort * 60 / pilot.number("fleet.trip_minutes"));
    const auto last_round = static_cast<std::size_t>(std::max(4.0, std::min({for_luck, 4e6 / cells, 200.0})));
    const std::vector<std::size_t> rounds =
        pilot.flag("grid.quick_anchoring") ? std::vector(2, std::max<std::size_t>(1, last_round / 8))
                                           : std::vector{last_round / 8 + 1, last_round / 8 + 1, last_round};
    // Copying a seabed is quicker than making one, but in a large bay a spare one would set the peak of
    // memory.
    const auto fresh_seabed = [&] { return starting_seabed(pilot, *spreading->bay, cache); };
    const std::optional<Seabed> spare =
        cells < cells_worth_threads ? std::optional(fresh_seabed()) : std::nullopt;
    for (const std::size_t runs : rounds) {
        std::vector<PilotYear> years(runs);
        const auto fly = [&](std::size_t seed) {
            years[seed] = fly_pilot(pilot, anchors, *spreading, spare ? *spare : fresh_seabed(), seed);
        };
        if (cells < cells_worth_threads) {
            parallel_for(runs, fly);
        } else {
            for (std::size_t seed = 0; seed < runs; ++seed) fly(seed);
        }
        PilotYear all;
        for (const PilotYear& year : years) all += year;
        // Fishing harder thins the best ground first, so mortality rises by less than the catchability.
        anchors.catchability = corrected(anchors.catchability, pilot.number("fleet.catchability") * all.hours,
                                         all.mortality, 0.9);
        anchors.cost =
            corrected(anchors.cost, pilot.number("fleet.cost"), all.cost / static_cast<double>(runs));
        // A tiny invasion may never be towed over.
        anchors.spread_by_fishing = all.carried > 0 ? corrected(1, all.lumped_carried, all.carried) : 1;
    }
    return anchors;
}

}  // namespace

std::map<std::string, double> find_anchors(const Scenario& scenario, Cache& cache) {
    Scenario pilot = without_extras(scenario);
    pilot.set("grid.stochastic", false);
    const std::string belief = pilot.fingerprint_of(trait::sets_bay | trait::sets_start | trait::sets_pilots);
    const std::shared_ptr<const Anchors> fleet = cache.get<Anchors>(
        "anchors", belief, [&] { return std::make_shared<Anchors>(anchor_fleet(pilot, cache)); });
    return {{"anchors.catchability", fleet->catchability},
            {"anchors.cost", fleet->cost},
            {"anchors.spread", anchor_spread(pilot, cache)},
            {"anchors.spread_by_fishing", fleet->spread_by_fishing}};
}

}  // namespace baysim::space_competition
