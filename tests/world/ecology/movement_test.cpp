#include "baysim/world/ecology/movement.hpp"

#include <cmath>

#include "baysim/world/ecology/plague.hpp"
#include "support/support.hpp"

namespace baysim::test {
namespace {

Grid open_water(int columns, int rows) {
    const Frame frame{columns, rows, 10, {0, 10.0 * rows}, ""};
    return {frame, std::vector<Terrain>(frame.size(), Terrain::bay)};
}

}  // namespace

TEST_SUITE("moving stocks") {
    TEST_CASE("a year's wandering has the stated range whatever the step") {
        const Bay bay(open_water(81, 81), 10);
        const Habitat habitat(bay, false);
        const Cell middle = bay.grid.cell(40, 40);
        for (const int ticks : {2, 20}) {
            Stock stock(habitat, 0);
            stock[middle] = 1;
            const Movement movement(habitat, 50, 1.0 / ticks);
            for (int tick = 0; tick < ticks; ++tick) movement.apply(stock);
            double square = 0;
            for (const Cell cell : habitat.cells())
                square += stock[cell] * std::pow(bay.grid.distance_m(cell, middle), 2);
            CHECK(stock.total() == within(1e-12, 1));
            CHECK(std::sqrt(square) == within(1e-4, 50));
        }
    }

    TEST_CASE("animals settle as the habitat is and stay on their side of a wall") {
        Bay bay(open_water(10, 1), 10);
        bay.habitat = bay.grid.field();
        for (int column = 0; column < 10; ++column)
            bay.habitat[bay.grid.cell(column, 0)] = static_cast<float>(column + 1);
        const Habitat habitat(bay, false);
        Stock stock(habitat, 0);
        stock[bay.grid.cell(0, 0)] = 10;
        const Movement movement(habitat, 1000, 1, {bay.grid.cell(4, 0)});
        for (int year = 0; year < 5; ++year) movement.apply(stock);
        for (int column = 0; column < 10; ++column)
            CHECK(stock[bay.grid.cell(column, 0)] ==
                  doctest::Approx(column < 4 ? column + 1 : 0).epsilon(1e-9));
    }

    TEST_CASE("the plague runs at its two speeds whatever the step") {
        const Bay bay(open_water(200, 1), 10);
        const Habitat habitat(bay, false);
        for (const int ticks : {1, 365}) {
            Plague plague(habitat, Port("Outlet", bay.grid.cell(199, 0), bay.grounds));
            plague.infect(bay.grid.cell(100, 0), 0);
            for (int tick = 0; tick < ticks; ++tick)
                plague.advance({705, 105}, 1.0 * tick / ticks, (tick + 1.0) / ticks);
            for (int column = 0; column < 200; ++column)
                CHECK(plague.is_in(bay.grid.cell(column, 0)) == (90 <= column && column <= 170));
        }
    }
}

}  // namespace baysim::test
