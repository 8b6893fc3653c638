#include "baysim/sim/lumped/interbreeding/analysis.hpp"
#include "baysim/sim/lumped/interbreeding/equations.hpp"
#include "baysim/sim/models/model.hpp"
#include "baysim/sim/scenario/keys/keys.hpp"
#include "baysim/sim/scenario/scenario.hpp"

namespace baysim {

Model interbreeding_model() {
    Model model{"interbreeding", "Farmed fish escape, compete and breed with a wild stock",
                joined({study_keys(), interbreeding_keys()})};
    model.trajectory = [](const Scenario& scenario) {
        return lumped::Interbreeding::of(scenario).trajectory(scenario.integer("time.years"));
    };
    model.analyse = lumped::analyse_interbreeding;
    return model;
}

}  // namespace baysim
