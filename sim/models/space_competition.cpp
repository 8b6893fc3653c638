#include "baysim/sim/lumped/space_competition/analysis.hpp"
#include "baysim/sim/lumped/space_competition/equations.hpp"
#include "baysim/sim/models/model.hpp"
#include "baysim/sim/scenario/keys/keys.hpp"
#include "baysim/sim/scenario/programme.hpp"

namespace baysim {

Model space_competition_model() {
    Model model{"space-competition", "An invader takes the ground on which a fished native settles",
                joined({study_keys(), space_competition_keys(), space_competition_analysis_keys()})};
    model.check = [](const Scenario& scenario) { read_programme(scenario); };
    model.trajectory = [](const Scenario& scenario) {
        return lumped::SpaceCompetition::of(scenario).trajectory(scenario.integer("time.years"));
    };
    model.analyse = lumped::analyse_space_competition;
    return model;
}

}  // namespace baysim
