#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "baysim/sim/engine/simulation.hpp"
#include "baysim/sim/input/map_file.hpp"
#include "baysim/world/dispersal/matrix.hpp"

namespace baysim {

/// The sites are the scenario's zones, unless a file or a side of squares is given.
struct ConnectivityOptions {
    std::optional<MapFile> sites{};
    std::string id_column{};
    std::optional<double> square_m{};
    double least = 1e-9;  ///< a smaller share is left out
};

/// The matrix that a scenario's channels imply, with their weights, in its usual sea.
struct ImpliedMatrix {
    Simulation start;
    std::vector<std::string> ids;
    Sites sites;
    Links links;
    Remarks remarks;
};

ImpliedMatrix implied_matrix(const Scenario& scenario, const ConnectivityOptions& options);

}  // namespace baysim
