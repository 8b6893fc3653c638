#include "baysim/sim/lumped/discards/analysis.hpp"
#include "baysim/sim/lumped/discards/equations.hpp"
#include "baysim/sim/models/model.hpp"
#include "baysim/sim/scenario/keys/keys.hpp"
#include "baysim/sim/scenario/scenario.hpp"

namespace baysim {

Model discards_model() {
    Model model{"discards", "Seabirds live on the discards of a fishery that must also pay",
                joined({study_keys(), discards_keys()})};
    model.trajectory = [](const Scenario& scenario) {
        return lumped::Discards::of(scenario).trajectory(scenario.integer("time.years"));
    };
    model.analyse = lumped::analyse_discards;
    return model;
}

}  // namespace baysim
