#include "baysim/sim/lumped/replacement/analysis.hpp"
#include "baysim/sim/lumped/replacement/equations.hpp"
#include "baysim/sim/models/model.hpp"
#include "baysim/sim/scenario/keys/keys.hpp"
#include "baysim/sim/scenario/scenario.hpp"

namespace baysim {

Model replacement_model() {
    Model model{"replacement", "A valuable introduced species wipes out the native at once",
                joined({study_keys(), replacement_keys()})};
    model.trajectory = [](const Scenario& scenario) {
        return lumped::Replacement::of(scenario).trajectory(scenario.integer("time.years"));
    };
    model.analyse = lumped::analyse_replacement;
    return model;
}

}  // namespace baysim
