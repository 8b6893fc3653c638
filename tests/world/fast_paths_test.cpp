#include <algorithm>
#include <cfloat>
#include <cmath>

#include <Random123/threefry.h>
#include <fmt/format.h>

#include "baysim/sim/scenario/places.hpp"
#include "baysim/world/dispersal/convolution.hpp"
#include "baysim/world/dispersal/rows.hpp"
#include "baysim/world/dispersal/settlement.hpp"
#include "baysim/world/fields.hpp"
#include "baysim/world/parallel.hpp"
#include "reference/plain_loops.hpp"
#include "support/bays.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

std::vector<double> even_draws(std::size_t count) {
    Stream stream(1, "values");
    std::vector<double> values(count);
    for (double& value : values) value = stream.uniform();
    return values;
}

Field noisy_field(const Grid& grid) {
    const std::vector<double> values = even_draws(grid.field_size());
    Field field = grid.field();
    for (const Cell cell : grid.bay()) field[cell] = static_cast<float>(values[cell]);
    return field;
}

/// A third of it is land, in specks, so that many tiles hold several grounds. Some rows have no sea.
bool speckled_sea(int column, int row) {
    return (row < 9 || row > 12) && column > row / 3 &&
           Stream(7, static_cast<std::uint64_t>(column), static_cast<std::uint32_t>(row)).chance(0.66);
}

/// What `work` gives, which must be the same on the plainest instruction set.
template <class Work>
auto on_any_instructions(Work work) {
    rows::use_plain_instructions(true);
    const auto plainly = work();
    rows::use_plain_instructions(false);
    auto found = work();
    CHECK((found == plainly));
    return found;
}

}  // namespace

TEST_SUITE("fast paths") {
    TEST_CASE("rows and columns and runs give back the cells") {
        for (const int columns : {1, 2, 37, 62, 4099}) {
            const auto bay =
                make_bay(columns, 5, [](int column, int row) { return (column + row) % 7 != 6; });
            const Grid& grid = bay->grid;
            int wrong = 0;
            for (const Cell start : {Cell{0}, UINT32_MAX / 2 - 9000}) {
                for (Cell cell = start; cell < start + 9000; ++cell) {
                    wrong += grid.row(cell) + 1 != static_cast<int>(cell / grid.stride()) ||
                             grid.column(cell) + 1 != static_cast<int>(cell % grid.stride());
                }
            }
            CHECK(wrong == 0);
            std::vector<Cell> cells;
            for (const Run run : grid.runs()) {
                for (Cell cell = run.first; cell < run.first + run.length; ++cell) cells.push_back(cell);
            }
            CHECK(cells == grid.bay());
        }
    }

    TEST_CASE("convolution by transforms is the plain sum") {
        struct Case {
            int columns;
            int rows;
            int reach;
        };
        const auto weight = [](int across, int down) { return 1 / (1.0 + across + 3 * down * down); };
        // The transforms' lengths are 1; 2 and 3; 30 and 25; 24 and 16; 45 and 5; 64 and 12.
        for (const Case& c : {Case{1, 1, 4}, {2, 3, 0}, {23, 18, 7}, {17, 9, 7}, {23, 3, 99}, {57, 6, 6}}) {
            CAPTURE(c.columns);
            const std::vector<double> values =
                even_draws(static_cast<std::size_t>(c.columns) * static_cast<std::size_t>(c.rows));
            const std::vector<double> fast =
                on_any_instructions([&] { return Convolution(c.columns, c.rows, c.reach, weight)(values); });
            const std::vector<double> slow = plain::convolve(values, c.columns, c.reach, weight);
            double worst = 0;
            for (std::size_t i = 0; i < slow.size(); ++i)
                worst = std::max(worst, std::abs(fast[i] / slow[i] - 1));
            CHECK(worst < 1e-13);
        }
    }

    TEST_CASE("blending by whole rows is the blend of each cell's corners") {
        const auto bay = make_bay(37, 26, speckled_sea);
        const Grid& grid = bay->grid;
        const Field field = noisy_field(grid);
        for (const int tile : {2, 3, 8, 50}) {
            CAPTURE(tile);
            const Blend& blend = bay->blend(tile);
            const Grounds& grounds = blend.grounds();
            const std::vector<double> values = even_draws(grounds.count());
            const Field spread = on_any_instructions([&] { return blend.spread(values); });
            std::vector<double> gathered = on_any_instructions([&] { return blend.gather(field); });
            double worst = 0;
            for (const Cell cell : grid.bay()) {
                const double own =
                    plain::blended(grid, tile, cell, [&](Cell at) { return values[grounds.of(at)]; });
                worst = std::max(worst, std::abs(spread[cell] - own));
                gathered[grounds.of(cell)] -=
                    plain::blended(grid, tile, cell, [&](Cell at) { return field[at]; });
            }
            for (Ground ground = 0; ground < grounds.count(); ++ground)
                worst = std::max(worst, std::abs(gathered[ground]) / grounds.size(ground));
            CHECK(worst < 8 * FLT_EPSILON);
        }
    }

    TEST_CASE("the means of plots are those of their cells") {
        const auto bay = make_bay(53, 31, speckled_sea);
        const Grid& grid = bay->grid;
        const Field field = noisy_field(grid);
        std::vector<std::uint8_t> marks(grid.field_size());
        for (const Cell cell : grid.bay()) marks[cell] = cell % 5 < 2 ? 1 : 0;
        for (const double side_m : {130, 200, 750, 9000}) {
            const Plots plots(grid, side_m, {0.3, 0.8});
            Field expected = grid.field();
            // Sums of so few floats are exact in doubles, in any order.
            for (const Cell cell : grid.bay())
                expected[cell] = static_cast<float>(plain::plot_mean(plots, field, marks, cell));
            CHECK((on_any_instructions([&] { return plots.averaged(field, marks); }) == expected));
        }
    }

    TEST_CASE("whole fields are scaled and added as their values are") {
        for (const std::size_t count : {0U, 3U, 16U, 77U}) {
            Field field(count);
            for (std::size_t i = 0; i < count; ++i)
                field[i] = i % 10 == 1 ? HUGE_VALF : static_cast<float>(i) / 7;
            const float most = count == 0 ? -1 : field.back();
            CHECK(on_any_instructions([&] { return fields::largest(field, -1, FLT_MAX); }) == most);
            Field expected(count);
            for (std::size_t i = 0; i < count; ++i)
                expected[i] = (1 + 0.3F * std::min(field[i], most)) * 0.7F;
            CHECK(on_any_instructions([&] {
                      Field sum(count, 1);
                      fields::add_capped(field, most, 0.3F, sum);
                      fields::multiply(sum, 0.7F);
                      return sum;
                  }) == expected);
        }
    }

    TEST_CASE("foundings are drawn from the second of Random123's words") {
        for (const std::size_t count : {1U, 63U, 64U, 65U, 1001U}) {
            const std::vector<float> none(count + Grid::slack);
            const std::vector<float> means(count + Grid::slack, 0.4F);
            std::vector<std::uint32_t> expected;
            for (std::uint32_t i = 0; i < count; ++i) {
                if (r123::Threefry2x32()({{50 + i, 7}}, {{9, 0}})[1] * 0x1p-32 < 0.4) expected.push_back(i);
            }
            CHECK(
                on_any_instructions([&] {
                    std::vector<std::uint32_t> columns(count + Grid::slack);
                    std::vector<float> values(count + Grid::slack);
                    rows::Hits gains{};
                    rows::Hits draws{columns.data(), values.data()};
                    rows::draw({none.data(), none.data(), means.data(), count, 100, 9, 50, 7}, gains, draws);
                    columns.resize(draws.count);
                    return columns;
                }) == expected);
        }
    }

    TEST_CASE("larvae solved in branches meet their equation, alike on any threads") {
        // Two bodies of water, and so two trees.
        const auto bay = make_bay(
            130, 100, [](int column, int row) { return column != 90 && (column + 3 * row) % 41 != 0; }, 1);
        const Grid& grid = bay->grid;
        const Grounds& grounds = bay->grounds;
        REQUIRE(grounds.count() > 10'000);
        const Settlement settlement(grounds, 900);
        const std::vector<double> source = even_draws(grounds.count());
        const auto on_threads = [&](int threads) {
            const ThreadLimit limit(threads);
            return settlement.solve(source);
        };
        const std::vector<double> settled = on_threads(1);
        CHECK((settled == on_threads(3)));
        double worst = 0;
        for (const Cell cell : grid.bay()) {
            const double implied = plain::larval_source(
                grid, [&](Cell at) { return settled[grounds.of(at)]; }, 9, cell);
            worst = std::max(worst, std::abs(implied - source[grounds.of(cell)]));
        }
        CHECK(worst < 1e-11);  // rounding, times the operator's largest value of 1 + 8 × 9²
    }

    TEST_CASE("a zone drawn on its own part of the map holds the cells inside it") {
        const auto bay = make_bay(60, 60, ragged_coast);
        const Frame& frame = bay->grid.frame();
        Stream stream(1, "zones");
        for (int trial = 0; trial < 20; ++trial) {
            // Some reach beyond the map.
            const Point middle = bay->grid.centre(bay->grid.bay()[stream.below(bay->grid.bay().size())]);
            const double reach = frame.cell_m * (3 + 50 * std::pow(stream.uniform(), 3));
            std::vector<Point> corners(7);
            std::vector<double> x(corners.size());
            std::vector<double> y(corners.size());
            for (std::size_t i = 0; i < corners.size(); ++i) {
                const double radius = reach * (0.3 + stream.uniform());
                x[i] = middle.x + radius * std::cos(0.9 * static_cast<double>(i));
                y[i] = middle.y + radius * std::sin(0.9 * static_cast<double>(i));
                corners[i] = {x[i], y[i]};
            }
            const Scenario scenario =
                small_bay({fmt::format(R"(zones=[{{name="A", use="close", x=[{}], y=[{}]}}])",
                                       fmt::join(x, ","), fmt::join(y, ","))});
            CHECK(read_zones(scenario, bay->grid).front().cells == plain::cells_inside(bay->grid, corners));
        }
    }
}
