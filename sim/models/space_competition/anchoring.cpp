#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/lumped/space_competition/equations.hpp"
#include "baysim/sim/models/space_competition/fishery.hpp"
#include "baysim/sim/scenario/geography.hpp"

namespace baysim::space_competition {
namespace {

/// The four things that anchoring matches, over the first year.
struct FirstYear {
    double landings = 0;
    double fishing_cost = 0;
    double spread = 0;
    double carried = 0;
};

/// No control, no luck on the seabed, and nothing that a strategy or a seed could change.
Scenario pilot_of(const Scenario& scenario) {
    Scenario pilot = without_extras(scenario);
    pilot.set("control.strategy", "none");
    pilot.unset("control.priority_map");
    pilot.set("grid.stochastic", false);
    pilot.set("native.noise", 0.0);
    pilot.set("lumped.scheme", "continuous");
    return pilot;
}

FirstYear lumped_first_year(const Scenario& pilot) {
    const lumped::SpaceCompetition model = lumped::SpaceCompetition::of(pilot);
    const Series series = model.trajectory(2);
    const double growth = series["invader_stock"][1] - series["invader_stock"][0];
    const double by_fishing = model.spread_by_fishing * model.effort;
    const double carried = by_fishing > 0 ? growth * by_fishing / (by_fishing + model.spread) : 0;
    return {series["native_catch"][0], model.fishing_cost * model.effort, growth - carried, carried};
}

FirstYear grid_first_year(const Scenario& pilot, const Anchors& anchors, Cache& cache) {
    Fishery fishery(pilot, anchors, cache);
    fishery.open_year(1);
    for (Tick tick{0, pilot.integer("time.ticks_per_year")}; tick.year() == 1; ++tick.index)
        fishery.tick(tick);
    const Ledger& ledger = fishery.ledger();
    return {ledger.landings, ledger.fishing_cost, ledger.spread, ledger.carried};
}

Anchors find_anchors(const Scenario& pilot, Cache& cache) {
    constexpr double widest = 20;
    const FirstYear target = lumped_first_year(with_share_of_map(pilot, cache));
    Anchors anchors;
    std::vector<std::string> missed;
    // Rough rounds first; the last ones average out the skippers' luck.
    for (const std::size_t runs : {1U, 1U, 1U, 2U, 6U}) {
        std::vector<FirstYear> found;
        found.reserve(runs);
        for (std::int64_t seed = 0; found.size() < runs; ++seed)
            found.push_back(grid_first_year(pilot.with("seed", seed), anchors, cache));
        missed.clear();
        const auto adjust = [&](double& factor, double FirstYear::*total, double response, const char* what) {
            const double wanted = target.*total;
            if (wanted <= 0) return;
            double mean = 0;
            bool reached = false;
            for (const FirstYear& year : found) {
                mean += year.*total / static_cast<double>(runs);
                reached = reached || (year.*total < wanted) != (found[0].*total < wanted);
            }
            factor = std::clamp(factor * std::pow(wanted / std::max(mean, wanted / 1000), 1 / response),
                                1 / widest, widest);
            // A small invasion's first year is mostly luck. With runs on both sides of the target, a gap is
            // no miss.
            if (std::abs(mean / wanted - 1) > 0.1 && !reached) missed.emplace_back(what);
        };
        // Fishing harder thins the stock, so the catch rises by less than the catchability.
        adjust(anchors.catchability, &FirstYear::landings, 0.7, "catch");
        adjust(anchors.cost, &FirstYear::fishing_cost, 1, "cost of fishing");
        adjust(anchors.spread, &FirstYear::spread, 1, "natural spread");
        adjust(anchors.spread_by_fishing, &FirstYear::carried, 1, "spread by fishing");
    }
    if (!missed.empty()) {
        anchors.warning = fmt::format(
            "Anchoring could not bring the first year within 10% of the lumped one in its {}; its factors "
            "stay between 1/{} and {}.",
            fmt::join(missed, ", "), widest, widest);
    }
    return anchors;
}

}  // namespace

std::shared_ptr<const Anchors> shared_anchors(const Scenario& scenario, Cache& cache) {
    if (!scenario.flag("grid.anchored")) return std::make_shared<Anchors>();
    const auto keys = geography_keys({"time.ticks_per_year", "grid.site_m2", "grid.spread_steps", "native.",
                                      "invader.", "dispersal.", "fleet."});
    const Scenario pilot = pilot_of(scenario);
    auto anchors = std::make_shared<Anchors>(*cache.get<Anchors>("anchors", pilot.fingerprint(keys), [&] {
        return std::make_shared<Anchors>(find_anchors(pilot, cache));
    }));

    const double densest = shared_start(scenario, cache)->densest_cover;
    const double biomass = scenario.number("invader.capacity") * (densest > 0 ? densest : 1);
    anchors->dredging =
        scenario.number("control.pump_rate") /
        (scenario.number("control.catchability") * std::pow(biomass, scenario.number("control.elasticity")));
    return anchors;
}

}  // namespace baysim::space_competition
