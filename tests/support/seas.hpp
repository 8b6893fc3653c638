#pragma once

#include "baysim/sim/scenario/scenario.hpp"
#include "support/support.hpp"

// One made-up sea for each model, which can be laid on the grid in any way.
namespace baysim::test {

/// How the sea lies on the map.
struct Pose {
    double degrees = 0;  ///< anticlockwise
    bool mirrored = false;
    double shift = 0;  ///< in grounds, along both axes
};

/// An oval bay with a headland, an island, uneven habitat and three ports, with anchoring and skippers on.
/// Its maps are written into the folder, in cells of half the size that the scenario uses.
Scenario posed_sea(const std::string& model, const Scratch& folder, Pose pose = {});

/// The means of a comparison on the same seeds, with laissez-faire first.
struct Means {
    double npv;
    double gain;
    double native_stock;
    double headline;
};
std::vector<Means> compared(const Scenario& scenario, const std::vector<std::string>& names,
                            std::uint64_t runs);

}  // namespace baysim::test
