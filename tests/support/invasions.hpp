#pragma once

#include <cmath>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "baysim/sim/engine/simulation.hpp"
#include "baysim/sim/models/load.hpp"
#include "baysim/world/random.hpp"

namespace baysim::test {

/// A stochastic invasion of a lake 30 km long from a few patches, surveyed each year with misses.
struct MadeUpInvasion {
    static constexpr int first_year = 2001;
    static constexpr int years = 6;

    double growth = 0;
    std::vector<double> covers;     ///< the lake's, in each year
    std::vector<std::string> rows;  ///< under "x,y,year,present"

    /// Without the lines that name a survey.
    static std::string lake(int cell_m = 1000) {
        return fmt::format(
            "model = 'space-competition'\ngrid.anchored = false\ngrid.site_m2 = 100\n"
            "time = {{ years = {}, ticks_per_year = 12, first_year = {} }}\nbay = {{ width_m = 30000, "
            "height_m = 12000, cell_m = {} }}\n"
            "fleet = {{ effort = 0, vessels = 1 }}\ncontrol.strategy = 'none'\n",
            years, first_year, cell_m);
    }

    explicit MadeUpInvasion(std::uint64_t seed, std::size_t stations = 50, int cell_m = 1000) {
        Stream luck(seed, "invasion");
        growth = 0.8 + luck.uniform();
        Simulation simulation(
            parse_scenario(lake(cell_m), "lake.toml",
                           {fmt::format("invader.growth={}", growth),
                            fmt::format("dispersal.larval_range_m={}", 1000 + 2000 * luck.uniform()),
                            "invader.initial_share=0.02", "invader.patch_m=6000",
                            fmt::format("invader.pattern_seed={}", seed)}));
        std::vector<Point> places(stations);
        for (Point& place : places) place = {30'000 * luck.uniform(), 12'000 * luck.uniform()};
        const Grid& grid = simulation.system().bay().grid;
        for (int year = 0; year < years; ++year) {
            const Field cover = simulation.system().layer("cover");
            double sum = 0;
            for (const Cell cell : grid.bay()) sum += cover[cell];
            covers.push_back(sum / static_cast<double>(grid.bay().size()));
            // Three grabs, and one find in ten is overlooked.
            for (const Point at : places) {
                const double chance = 0.9 * (1 - std::pow(1 - cover[grid.cell_at(at).value_or(0)], 3));
                rows.push_back(fmt::format("{:.0f},{:.0f},{},{}\n", at.x, at.y, first_year + year,
                                           luck.uniform() < chance ? 1 : 0));
            }
            for (int tick = 0; tick < 12; ++tick) simulation.step();
        }
    }

    std::string table() const { return fmt::format("x,y,year,present\n{}", fmt::join(rows, "")); }
};

}  // namespace baysim::test
