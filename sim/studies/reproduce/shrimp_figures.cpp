#include "baysim/sim/models/discards/viability.hpp"
#include "baysim/sim/studies/reproduce/figures.hpp"

namespace baysim::reproduction {

Figures martinet_2009(const Shipped& shipped) {
    const lumped::Discards fishery = lumped::Discards::of(shipped("guiana-shrimp"));
    Figures figures{{"A.1.1: least profitable catch per vessel (t)", fishery.least_catch_per_vessel()},
                    {"4.1: most bird couples", most_birds(fishery)},
                    {"eq. 10: vessels needed for 639 couples", fishery.least_effort(639)}};
    if (const auto kernel = viability_kernel(fishery, fishery.natural_birds))
        figures["A.1.1: lowest viable stock (t)"] = kernel->lowest;
    if (const auto subsidy = least_subsidy(fishery, 639)) {
        figures["eq. 17: subsidy for 639 couples (kEUR/t)"] = subsidy->per_tonne;
        figures["eq. 19: yearly subsidy cost for 639 couples (kEUR)"] = subsidy->yearly_cost;
    }
    return figures;
}

}  // namespace baysim::reproduction
