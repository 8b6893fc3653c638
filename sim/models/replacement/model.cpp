#include "baysim/sim/engine/model.hpp"

#include "baysim/sim/models/replacement/equations.hpp"
#include "baysim/sim/models/replacement/keys.hpp"
#include "baysim/sim/models/replacement/lakes.hpp"
#include "baysim/sim/models/shared/stock_keys.hpp"

namespace baysim {

Model replacement_model() {
    Model model{{"replacement", "A valuable introduced species wipes out the native at once",
                 joined({study_keys(), replacement_keys(), lakes_keys()})}};
    model.check = replacement::check;
    model.trajectory = [](const Scenario& scenario) {
        return lumped::Replacement::of(scenario).trajectory(scenario.integer("time.years"));
    };

    model.start = [](const Scenario& scenario, Cache& cache) {
        return std::make_unique<replacement::Lakes>(scenario, cache);
    };
    model.mixed = [](const Scenario& scenario) {
        // Mixed water has no place for a barrier or a refuge.
        return in_mixed_water(scenario, {{"invader.illegal_rate", 0.0}, {"control.strategy", "none"}});
    };
    model.without_extras = [](const Scenario& scenario) {
        Scenario plain = scenario.with("control.strategy", "none");
        for (const char* list : {"events", "releases", "zones"}) plain.clear(list);
        return plain;
    };
    model.checked_columns = {"native_stock", "invader_stock", "native_catch", "invader_removed",
                             "fishing_effort"};
    model.steerable = {"control.",     "releases.",      "plague.",       "fleet.",          "native.growth",
                       "native.price", "invader.growth", "invader.price", "invader.illegal_"};
    model.strategies = [names = strategies_in(model.keys)] { return names; };
    model.rules_of_thumb = {"enforcement", "barriers", "refuges", "eradication", "combined"};
    model.headline = {"refuge_density", "the natives' share of the refuges' capacity", "Refuge at end"};
    model.charted_columns = {"refuge_density", "native_stock", "invader_stock", "net_benefit"};
    model.limits.push_back({"viability.min_refuge_density", "refuge_density"});
    return model;
}

}  // namespace baysim
