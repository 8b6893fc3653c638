#include "baysim/sim/models/space_competition/keys.hpp"

namespace baysim {

Keys space_competition_analysis_keys() {
    using namespace key;
    return {
        number("lumped.max_fishing_effort", "Bound on fishing", "h/year", {0, 1e8, true},
               "Bound on fishing in the optimal path. The bound on cleaning is control.dredgers × "
               "control.max_hours.")
            .assumed(15'000),
        number("lumped.other_elasticity", "Second elasticity", "", {1, 4},
               "A second elasticity of dredging, which the analysis shows beside control.elasticity.")
            .published(2),
        number("lumped.reference_biomass", "Reference biomass", "t", positive,
               "Invader biomass at which an hour of dredging lands the same under both elasticities. The "
               "default is the ratio of the 2006 paper's two catchabilities.")
            .published(2.963e-4 / 9.237e-10),
        number("lumped.theta", "Shape of growth", "", {0.01, 10},
               "Shape of the theta-logistic growth that the analysis of equilibria shows beside the "
               "logistic; 1 leaves it out. Trajectories are always logistic.")
            .assumed(0.5),
        numbers("lumped.delays", "Delays appraised", "years", {1, 1000},
                "Delays of the programme, and of its second stage, to appraise.")
            .published(std::vector<double>{5, 10, 15}),
        text("lumped.map_key", "Parameter mapped",
             "The parameter across the map of where control beats laissez-faire.")
            .preset("control.cost"),
        number("lumped.map_from", "Its lowest value", "", non_negative,
               "Its lowest value; by default, a tenth of the scenario's."),
        number("lumped.map_to", "Its highest value", "", non_negative,
               "Its highest value; by default, one at which control no longer wins."),
    };
}

}  // namespace baysim
