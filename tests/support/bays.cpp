#include "support/bays.hpp"

#include <cmath>
#include <numeric>

#include "baysim/sim/models/load.hpp"

namespace baysim::test {

std::unique_ptr<Bay> make_bay(int columns, int rows, const std::function<bool(int, int)>& is_sea,
                              int ground_cells) {
    std::vector<Terrain> terrain;
    for (int row = 0; row < rows; ++row) {
        for (int column = 0; column < columns; ++column)
            terrain.push_back(!is_sea || is_sea(column, row) ? Terrain::bay : Terrain::land);
    }
    auto bay =
        std::make_unique<Bay>(Grid({columns, rows, 100, {0, 100.0 * rows}, ""}, terrain), ground_cells);
    bay->ports.emplace_back("Port", bay->grid.bay().back(), bay->grounds);
    return bay;
}

bool ragged_coast(int column, int row) {
    const bool headland = column >= 20 && column <= 22 && row < 25;
    const bool island = std::hypot(column - 35, row - 28) < 5;
    return !headland && !island && column > 3 + 3 * std::sin(row * 0.7);
}

std::string small_bay_toml() {
    return R"(format = 1
name = "Small bay"
model = "space-competition"
[time]
years = 10
[bay]
width_m = 6000
height_m = 6000
[native]
capacity = 2400
initial = 340
[invader]
capacity = 45000
patch_m = 600
spread_by_fishing = 4.5e-5
[dispersal]
larval_range_m = 8000
[fleet]
vessels = 12
effort = 330
catchability = 1.6e-3
[control]
strategy = "densest-first"
catchability = 6.6e-3
[[control.stages]]
years = 5
tonnes = 900
[[control.stages]]
hold = true
)";
}

Scenario small_bay(const std::vector<std::string>& changes) {
    return parse_scenario(small_bay_toml(), "small.toml", changes);
}

Series run_to_end(const Scenario& scenario) {
    Simulation simulation(scenario);
    simulation.run();
    return simulation.series();
}

const space_competition::Fishery& fishery_of(const Simulation& simulation) {
    return dynamic_cast<const space_competition::Fishery&>(simulation.system());
}

double sum_of(const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
}
double sum_of(const Field& field) { return std::accumulate(field.begin(), field.end(), 0.0); }

}  // namespace baysim::test
