#include <numeric>

#include "baysim/world/bearings.hpp"
#include "baysim/world/ecology/patterns.hpp"
#include "baysim/world/ecology/plague.hpp"
#include "baysim/world/plots.hpp"
#include "support/bays.hpp"
#include "support/support.hpp"

using namespace baysim;
using namespace baysim::test;

TEST_SUITE("lengths in metres") {
    TEST_CASE("blending keeps totals and even fields and is its own transpose") {
        const auto bay = make_bay(50, 40, ragged_coast);
        const Field field = patchy_cover(bay->grid, 0.3, 900, 1);
        for (const int tile : {1, 3, 10}) {
            const Blend& blend = bay->blend(tile);
            const std::vector<double> gathered = blend.gather(field);
            CHECK(sum_of(gathered) == within(1e-6, sum_of(field)));
            std::vector<double> values(gathered.size(), 1);
            const Field even = blend.spread(values);
            for (const Cell cell : bay->grid.bay()) CHECK(even[cell] == within(1e-5, 1));
            Stream stream(1, "values");
            for (double& value : values) value = stream.uniform();
            const Field spread = blend.spread(values);
            CHECK(std::inner_product(spread.begin(), spread.end(), field.begin(), 0.0) ==
                  within(1e-5, std::inner_product(values.begin(), values.end(), gathered.begin(), 0.0)));
        }
    }

    TEST_CASE("a mean around a cell reaches as far as a square of its width and not over land") {
        const auto bay = make_bay(160, 160, [](int column, int /*row*/) { return column != 150; });
        const Grid& grid = bay->grid;
        for (const double width_m : {300, 1000, 3500}) {
            double variance = 0;
            for (int column = 70; column < 78; ++column) {
                Field point = grid.field();
                point[grid.cell(column, 80)] = 1;
                const Field around = bay->mean_around(point, width_m);
                for (const Cell cell : grid.bay())
                    variance += around[cell] * std::pow(grid.column(cell) - column, 2) / 8;
            }
            CHECK(variance + 1.0 / 12 == within(0.05, std::pow(width_m / 100, 2) / 12));
        }
        Field shore = grid.field();
        shore[grid.cell(149, 80)] = 1;
        CHECK(bay->mean_around(shore, 2000)[grid.cell(151, 80)] == 0);
    }

    TEST_CASE("plots keep the total and tell worked cells from the rest") {
        const auto bay = make_bay(50, 40, ragged_coast);
        const Grid& grid = bay->grid;
        const Field field = patchy_cover(grid, 0.3, 500, 1);
        for (const double side_m : {50, 200, 250, 1000000})
            CHECK(sum_of(Plots(grid, side_m, {0.3, 0.8}).averaged(field)) == within(1e-5, sum_of(field)));
        Field one = grid.field();
        one[grid.cell(10, 10)] = 3;
        std::vector<std::uint8_t> worked(grid.field_size());
        worked[grid.cell(11, 11)] = 1;
        const Field seen = Plots(grid, 200).averaged(one, worked);
        CHECK(seen[grid.cell(11, 10)] == 1);
        CHECK(seen[grid.cell(11, 11)] == 0);
        CHECK(seen[grid.cell(9, 10)] == 0);
    }

    TEST_CASE("lines take every bearing equally often and have the same length on each") {
        const auto bay = make_bay(500, 500);
        const Grid& grid = bay->grid;
        const Cell start = grid.cell(250, 250);
        std::array<int, 36> counts{};
        Stream stream(1, "bearings");
        double worst = 0;
        for (int trial = 0; trial < 72'000; ++trial) {
            const Line line(grid, start, stream());
            const Cell end = line[std::lround(line.steps_in(200))];
            worst = std::max(worst, std::abs(grid.distance_m(start, end) - 20'000));
            ++counts.at(static_cast<std::size_t>(
                            std::atan2(grid.row(end) - 250, grid.column(end) - 250) * 18 / M_PI + 36.25) %
                        36);
        }
        CHECK(worst < 150);
        // Four standard deviations, and the rounding to cells.
        for (const int count : counts) CHECK(count == within(0.12, 2000));
    }

    TEST_CASE("the plague's front is a circle about the outlet") {
        const auto bay = make_bay(81, 81);
        const Grid& grid = bay->grid;
        const Habitat habitat(*bay, false);
        const Cell outlet = grid.cell(40, 40);
        Plague plague(habitat, Port("Outlet", outlet, bay->grounds));
        plague.infect(outlet, 0);
        for (int tick = 0; tick < 52; ++tick) plague.advance({20'000, 3500}, tick / 52.0, (tick + 1) / 52.0);
        for (const Cell cell : grid.bay()) {
            if (std::abs(grid.distance_m(outlet, cell) - 3500) > 100)
                CHECK(plague.is_in(cell) == (grid.distance_m(outlet, cell) < 3500));
        }
    }
}
