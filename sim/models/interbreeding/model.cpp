#include "baysim/sim/engine/model.hpp"

#include "baysim/sim/models/interbreeding/equations.hpp"
#include "baysim/sim/models/interbreeding/fjord.hpp"
#include "baysim/sim/models/interbreeding/keys.hpp"
#include "baysim/sim/models/shared/stock_keys.hpp"

namespace baysim {

Model interbreeding_model() {
    using interbreeding::with_influx_of_farms;
    Model model{{"interbreeding", "Farmed fish escape, compete and breed with a wild stock",
                 joined({study_keys(), interbreeding_keys(), fjord_keys()})}};
    model.trajectory = [](const Scenario& scenario) {
        return lumped::Interbreeding::of(with_influx_of_farms(scenario))
            .trajectory(scenario.integer("time.years"));
    };
    model.as_lumped = with_influx_of_farms;
    model.start = [](const Scenario& scenario, Cache& cache) {
        return std::make_unique<interbreeding::Fjord>(scenario, cache);
    };
    model.mixed = [](const Scenario& scenario) {
        return in_mixed_water(scenario, {{"escapes.large_share", 0.0}});
    };
    model.without_extras = [](const Scenario& scenario) {
        Scenario plain = scenario.with("control.removal_days", 0.0);
        plain.clear("events");
        return plain;
    };
    model.checked_columns = {"native_stock", "invader_stock", "native_catch", "invader_removed"};
    model.steerable = {"control.",      "farms.",       "escapes.",       "fleet.",        "anglers.",
                       "native.growth", "native.price", "invader.growth", "invader.price", "invader.influx"};
    model.strategies = [names = strategies_in(model.keys)] { return names; };
    model.rules_of_thumb = {"tighter-pens", "recapture", "selective-removal"};
    model.headline = {"native_stock", "the wild stock", "Wild at end", false};
    model.charted_columns = {"native_stock", "invader_stock", "native_catch", "net_benefit"};
    return model;
}

}  // namespace baysim
