#pragma once

#include <memory>
#include <vector>

#include "baysim/world/ecology/stock.hpp"

namespace baysim {

/// One tick of wandering between cells that share a side. No animal is lost or crosses land, and a stock that
/// is spread as the habitat is stays so. The step is implicit, and so is stable however far animals go.
class Movement {
public:
    /// `range_m` is the root-mean-square distance from the start after a year in open, even water. Nothing
    /// enters or leaves a cell of `walls`.
    Movement(const Habitat& habitat, double range_m, double years, const std::vector<Cell>& walls = {});

    void apply(Stock& stock) const;

private:
    struct Solver;
    std::shared_ptr<const Solver> solver_;  // none for animals that stay, or in mixed water
};

}  // namespace baysim
