#include "baysim/sim/lumped/analysis.hpp"
#include "baysim/sim/lumped/space_competition/equations.hpp"
#include "baysim/sim/models/model.hpp"
#include "baysim/sim/models/space_competition/brush_caveat.hpp"
#include "baysim/sim/models/space_competition/fishery.hpp"
#include "baysim/sim/scenario/keys/keys.hpp"

namespace baysim {

Model space_competition_model() {
    Model model{"space-competition", "An invader takes the ground on which a fished native settles",
                joined({study_keys(), bay_keys({"dredge", "close"}, {"outbreak", "dredging", "closure"}),
                        space_competition_keys(), seabed_keys(), fleet_keys(), dredging_keys(),
                        space_competition_analysis_keys()})};
    model.check = space_competition::check;
    model.trajectory = [](const Scenario& scenario) {
        Cache cache;
        return lumped::SpaceCompetition::of(space_competition::with_share_of_map(scenario, cache))
            .trajectory(scenario.integer("time.years"));
    };
    model.analyse = [](const Scenario& scenario, Findings& findings) {
        Cache cache;
        lumped::analyse_space_competition(space_competition::with_share_of_map(scenario, cache), findings);
    };
    model.start = [](const Scenario& scenario, Cache& cache) {
        return std::make_unique<space_competition::Fishery>(
            scenario, *space_competition::shared_anchors(scenario, cache), cache);
    };
    model.mixed = space_competition::mixed;
    model.without_extras = space_competition::without_extras;
    model.steerable = {"control.",        "measures.",     "responses.",         "native.growth",
                       "native.price",    "native.noise",  "invader.growth",     "invader.spread_by_fishing",
                       "invader.price",   "fleet.effort",  "fleet.catchability", "fleet.cost",
                       "fleet.behaviour", "fleet.explore", "fleet.imitate"};
    model.brush_caveat = space_competition::brush_caveat;
    model.strategies = strategy_names;
    model.rules_of_thumb = {"random", "densest-first", "satellites-first",
                            "front",  "protect-beds",  "shadow-price"};
    return model;
}

}  // namespace baysim
