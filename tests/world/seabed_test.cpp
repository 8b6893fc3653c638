#include "baysim/world/ecology/seabed.hpp"

#include <cmath>

#include "baysim/sim/studies/statistics.hpp"
#include "baysim/world/dispersal/settlement.hpp"
#include "baysim/world/ecology/patterns.hpp"
#include "baysim/world/ecology/recruitment.hpp"
#include "reference/plain.hpp"
#include "support/bays.hpp"

using namespace baysim;
using namespace baysim::test;

TEST_SUITE("seabed") {
    TEST_CASE("lazy growth matches growing every cell through fishing and invasion and clearing") {
        const auto bay = make_bay(30, 30, ragged_coast);
        const std::vector<Cell>& cells = bay->grid.bay();
        Seabed seabed(*bay, {1000, 1, 100, true},
                      whole_sites(bay->grid, patchy_cover(bay->grid, 0.3, 800, 1), 100), 100);
        std::vector<double> biomass(cells.size());
        std::vector<double> capacity(cells.size());
        for (std::size_t i = 0; i < cells.size(); ++i) biomass[i] = seabed.native(cells[i]);
        Stream stream(1, "test");
        for (int step = 0; step < 100; ++step) {
            for (int event = 0; event < 200; ++event) {
                const std::size_t i = stream.below(cells.size());
                seabed.take(cells[i], 0.3 * seabed.native(cells[i]));
                biomass[i] *= 0.7;
                seabed.invade(cells[stream.below(cells.size())], static_cast<double>(stream.below(41)) - 20);
            }
            for (std::size_t i = 0; i < cells.size(); ++i)
                capacity[i] =
                    1000.0 / static_cast<double>(cells.size()) * (1 - seabed.invaded()[cells[i]] / 100.0);
            seabed.grow(0.2, nullptr);
            plain::grow(biomass, capacity, 0.2);
        }
        double worst = 0;
        for (std::size_t i = 0; i < cells.size(); ++i)
            worst = std::max(worst, std::abs(seabed.native(cells[i]) - biomass[i]));
        CHECK(worst < 1e-5);
        CHECK(seabed.native_stock() == within(1e-5, sum_of(biomass)));
    }

    TEST_CASE("pooled larvae give the logistic for any pattern and local ones recolonise only nearby") {
        const auto bay = make_bay(200, 10);
        Field west = bay->grid.field();
        for (const Cell cell : bay->grid.bay()) west[cell] = bay->grid.column(cell) < 20 ? 1 : 0;
        const Field invaded = whole_sites(bay->grid, patchy_cover(bay->grid, 0.25, 500, 1), 100);
        Seabed pooled(*bay, {1000, 1, 100, true}, invaded, 50, west);
        Seabed local = pooled;
        const Settlement range(bay->grounds, 800);
        for (int step = 0; step < 20; ++step) {
            pooled.grow(0.1, nullptr);
            local.grow(0.1, &range);
        }
        CHECK(pooled.native_stock() == within(1e-6, 750 / (1 + 14 * std::exp(-2))));
        const Ground near = bay->grounds.of(bay->grid.cell(25, 5));
        const Ground far = bay->grounds.of(bay->grid.cell(195, 5));
        CHECK(pooled.native_in(far) > 5);
        CHECK(local.native_in(far) < 0.01);
        CHECK(local.native_in(near) > pooled.native_in(near));
    }

    TEST_CASE("an empty bay stays empty and a fully invaded one loses its natives") {
        const auto bay = make_bay(30, 30, ragged_coast);
        Seabed empty(*bay, {1000, 1, 100, true}, scattered_sites(bay->grid, 0.3, 100, 1), 0);
        Seabed invaded(*bay, {1000, 1, 100, true}, scattered_sites(bay->grid, 1, 100, 1), 100);
        for (int step = 0; step < 1000; ++step) {
            empty.grow(0.1, nullptr);
            invaded.grow(0.1, nullptr);
        }
        CHECK(empty.native_stock() < 1e-3);
        CHECK(invaded.native_stock() <= 1e-3);
    }

    TEST_CASE("year quality is lognormal with mean 1 and the stated autocorrelation") {
        YearQuality quality;
        std::vector<double> factors;
        std::vector<double> logs;
        for (int year = 1; year <= 40'000; ++year) {
            quality.advance(0.5, 0.6, 3, year);
            factors.push_back(quality.factor());
            logs.push_back(std::log(quality.factor()));
        }
        const Estimate log = Estimate::of(logs);
        double covariance = 0;
        for (std::size_t i = 1; i < logs.size(); ++i)
            covariance += (logs[i] - log.mean) * (logs[i - 1] - log.mean) / 40'000;
        // Each limit is about four standard errors.
        CHECK(Estimate::of(factors).mean == within(0.02, 1));
        CHECK(log.sd == within(0.02, 0.5));
        CHECK(covariance / (log.sd * log.sd) == within(0.03, 0.6));
    }

    TEST_CASE("every starting pattern has the share asked for") {
        const auto bay = make_bay(60, 50, ragged_coast);
        const Grid& grid = bay->grid;
        const double sites = 100.0 * static_cast<double>(grid.bay().size());
        for (const double share : {0.0, 0.004, 0.25, 0.9, 1.0}) {
            const std::vector<Spot> spots{{grid.cell(10, 10), 1}, {grid.cell(12, 10), 3}};
            for (const Field& invaded : {whole_sites(grid, patchy_cover(grid, share, 900, 5), 100),
                                         whole_sites(grid, spotted_cover(grid, share, spots), 100),
                                         scattered_sites(grid, share, 100, 5)}) {
                CHECK(std::abs(sum_of(invaded) - share * sites) <= 1);
                CHECK(*std::max_element(invaded.begin(), invaded.end()) <= 100);
            }
        }
    }
}
