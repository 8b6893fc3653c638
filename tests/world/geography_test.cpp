#include "baysim/world/calendar.hpp"
#include "reference/plain.hpp"
#include "support/bays.hpp"

using namespace baysim;
using namespace baysim::test;

TEST_SUITE("geography") {
    TEST_CASE("routes are the shortest by sea and never touch land") {
        const auto bay = make_bay(50, 40, ragged_coast);
        const Port port("West", bay->grid.cell(15, 2), bay->grounds);
        const std::vector<double> expected = plain::sea_distance(bay->grid, port.quay());
        for (const Cell cell : bay->grid.bay()) {
            // A way may turn a cell wide of a headland.
            CHECK(std::abs(10 * port.km_to(cell) - expected[cell]) < 1);
            const std::vector<Cell> route = port.route(cell);
            CHECK(route.front() == port.quay());
            CHECK(
                std::all_of(route.begin(), route.end(), [&](Cell cell) { return bay->grid.is_water(cell); }));
        }
        CHECK(port.route(bay->grid.cell(25, 2)).size() > 45);
    }

    TEST_CASE("in open water a boat steers straight for its port on any bearing") {
        const auto bay = make_bay(101, 101);
        const Grid& grid = bay->grid;
        const Port port("Rock", grid.cell(50, 50), bay->grounds);
        for (const Cell cell : grid.bay()) {
            const double metres = grid.distance_m(cell, port.quay());
            CHECK(1000 * port.km_to(cell) == doctest::Approx(metres));
            const Cell half_way = port.part_way_home(cell, 0.5, 1e9);
            CHECK(std::abs(grid.distance_m(cell, half_way) + grid.distance_m(half_way, port.quay()) -
                           metres) < 60);
            CHECK(std::abs(grid.distance_m(cell, half_way) - metres / 2) < 71);
        }
    }

    TEST_CASE("a place on land goes to the open water and not to a nearer pool") {
        const auto bay =
            make_bay(50, 50, [](int column, int row) { return row < 40 || (column == 25 && row == 47); });
        CHECK(bay->grounds.nearest_water(bay->grid.centre(bay->grid.cell(25, 49))) == bay->grid.cell(25, 39));
    }

    TEST_CASE("a season's shares add up to 1 and fall in its months at any tick length") {
        const Season season({10, 11, 12, 1, 2, 3, 4});
        for (const int per_year : {1, 7, 12, 52, 365}) {
            double sum = 0;
            for (Tick tick{0, per_year}; tick.year() == 1; ++tick.index) sum += season.share_in(tick);
            CHECK(sum == within(1e-12, 1));
        }
        CHECK(season.share_in({6, 12}) == 0);
        CHECK(season.share_in({0, 12}) == within(1e-12, 1.0 / 7));
        CHECK(date_of(20 + 70 / 365.0, 1974) == "12 March 1994");
    }

    TEST_CASE("named streams are independent and repeatable") {
        CHECK(Stream(1, "fleet", 5)() == Stream(1, "fleet", 5)());
        CHECK(Stream(1, "fleet", 5)() != Stream(1, "spread", 5)());
        CHECK(Stream(1, "fleet", 5)() != Stream(2, "fleet", 5)());
        CHECK(Stream(1, "fleet", 5)() != Stream(1, "fleet", 6)());
    }
}
