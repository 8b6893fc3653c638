#include "baysim/agents/control/appraisal.hpp"
#include "baysim/sim/models/space_competition/keys.hpp"

namespace baysim {

Keys space_competition_analysis_keys() {
    using namespace key;
    std::vector<std::string> guesses = first_guesses();
    guesses.emplace_back(every_guess);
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

        integer("plan.rounds", "Rounds of planning", "", {1, 100},
                "How many times shadow-price goes forward and back whenever it works out its values.")
                .preset(1) |
            steerable | fills(&AppraisalRules::rounds),
        text("plan.first_guess", "First guess of a plan",
             "The work that its first round assumes; each tries them all and keeps the best.")
                .one_of(guesses)
                .preset(first_guesses().front()) |
            steerable | fills(&AppraisalRules::first_guess),
        number("plan.least_return", "Least return on dredging", "", {0, 1e6},
               "What a unit of money must bring in for shadow-price to spend it.")
                .preset(1) |
            steerable | fills(&ControlRules::least_return),
        number("plan.keenness", "Keenness of skippers", "", {0, 12},
               "In planning, hours in a ground go as its density to this power. By default 0 for random "
               "skippers, 4 for explore-exploit-imitate, and 2 for any other; these are assumed.") |
            steerable,
        numbers("plan.effort", "Planned effort", "h/year", {0, 1e8},
                "The fishing that shadow-price expects in each year. The last value stands for all later "
                "years.") |
            steerable | of_place | fills(&FishingPlan::effort),
        boolean("plan.sets_effort", "The plan sets the effort",
                "Whether the fleet follows plan.effort in place of fleet.effort. Caps still hold.")
                .preset(false) |
            steerable | of_place | fills(&FishingPlan::sets_effort),
        numbers("plan.stock", "Planned stock", "t", non_negative,
                "The native stock with which each of those years is expected to open.") |
            steerable | of_place | fills(&FishingPlan::stock),
        number("plan.feedback", "Answer of effort to the stock", "", {0, 4},
               "A year's planned effort is multiplied by its stock over the planned stock, to this power.")
                .preset(1) |
            steerable | fills(&FishingPlan::feedback),
        number("plan.least_catch", "Least planned catch", "t/year", non_negative,
               "Planned effort is never less than would land this from the year's opening stock.")
                .preset(0) |
            steerable | scales(1) | fills(&FishingPlan::least_catch),
        number("plan.most_effort", "Most planned effort", "h/year", {0, 1e8},
               "Bound on a year's planned effort. The command plan takes twice fleet.effort by default.") |
            steerable | scales(1) | fills(&FishingPlan::most_effort),
        number("plan.plot_m", "Least width of a work area", "m", {1, 1e6},
               "Width over which the command plan evens out worth, to draw areas that a skipper can work.")
            .assumed(500),
    };
}

}  // namespace baysim
