#include "baysim/sim/studies/connectivity.hpp"

#include <map>
#include <set>

#include <fmt/format.h>

#include "baysim/sim/input/flow_table.hpp"
#include "baysim/sim/input/site_file.hpp"
#include "baysim/sim/models/space_competition/setup.hpp"
#include "baysim/sim/scenario/geography.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

struct NamedCells {
    std::vector<std::string> ids;
    std::vector<std::vector<Cell>> cells;
};

NamedCells sites_of_file(const ConnectivityOptions& options, const Grid& grid, Remarks& remarks) {
    const SiteFile file(options.sites.value_or(MapFile{}), options.id_column, "--id");
    return {file.own_ids(remarks), file.cells_on(grid, std::nullopt, remarks)};
}

/// Numbered from 1, by rows from the north-west.
NamedCells squares_over(const Grid& grid, double side_m) {
    const auto side = static_cast<int>(std::max(1.0, std::round(side_m / grid.cell_m())));
    std::map<std::pair<int, int>, std::vector<Cell>> squares;
    for (const Cell cell : grid.bay())
        squares[{grid.row(cell) / side, grid.column(cell) / side}].push_back(cell);
    if (squares.size() > most_sites)
        throw InputError("--squares", fmt::format("there would be {} sites, and the limit is {}",
                                                  squares.size(), most_sites));
    NamedCells named;
    for (auto& square : squares) {
        named.ids.push_back(std::to_string(named.ids.size() + 1));
        named.cells.push_back(std::move(square.second));
    }
    return named;
}

NamedCells sites_of_zones(const Scenario& scenario, Cache& cache) {
    const std::shared_ptr<const std::vector<Zone>> zones = shared_zones(scenario, cache);
    if (zones->empty())
        throw InputError(scenario.source(),
                         "there are no [[zones]] to link; add some, or give --sites or --squares");
    NamedCells named;
    std::set<std::string> seen;
    for (const Zone& zone : *zones) {
        if (!seen.insert(plain_id(zone.name)).second)
            throw InputError(
                scenario.source(),
                fmt::format("two zones are called \"{}\", and a matrix needs a name for each", zone.name));
        named.ids.push_back(zone.name);
        named.cells.push_back(zone.cells);
    }
    return named;
}

}  // namespace

ImpliedMatrix implied_matrix(const Scenario& scenario, const ConnectivityOptions& options) {
    if (scenario.key("dispersal.matrix") == nullptr)
        scenario.refuse("model", "connectivity is worked out for the space-competition model");
    const auto cache = std::make_shared<Cache>();
    Simulation start = opening_of(scenario, cache);
    const Grid& grid = start.system().bay().grid;
    Remarks remarks;
    NamedCells named = options.sites      ? sites_of_file(options, grid, remarks)
                       : options.square_m ? squares_over(grid, *options.square_m)
                                          : sites_of_zones(scenario, *cache);
    Sites sites(grid, std::move(named.cells));
    Links links =
        implied_links(space_competition::shared_spreading(scenario, *cache)->invader, sites, options.least);
    return {std::move(start), std::move(named.ids), std::move(sites), std::move(links), std::move(remarks)};
}

}  // namespace baysim
