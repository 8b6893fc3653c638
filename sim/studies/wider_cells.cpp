#include "baysim/sim/studies/wider_cells.hpp"

#include "baysim/sim/engine/anchoring.hpp"
#include "baysim/sim/engine/simulation.hpp"
#include "baysim/sim/studies/uncertainty.hpp"
#include "baysim/world/error.hpp"

namespace baysim {

std::optional<Scenario> on_wider_cells(const Scenario& belief, double cell_m,
                                       const std::shared_ptr<Cache>& cache) {
    if (Uncertainty(belief).changes_the_grid()) return std::nullopt;
    try {
        Scenario wider =
            (has_own_anchors(belief) ? without_anchors(belief) : belief).with("bay.cell_m", cell_m);
        wider.check();
        wider = anchored(std::move(wider), *cache);
        Simulation(wider, cache).now();
        return wider;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

}  // namespace baysim
