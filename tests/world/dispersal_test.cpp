#include "baysim/world/dispersal/dispersal.hpp"

#include <cmath>
#include <numbers>

#include "baysim/world/ecology/patterns.hpp"
#include "support/bays.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

Dispersal only(const Bay& bay, std::shared_ptr<const Channel> channel) {
    return {&bay.grid, {{std::move(channel), 1, true}}};
}

std::vector<Dispersal> every_channel(const Bay& bay) {
    std::vector<Dispersal> all{only(bay, local_channel(bay.grid, 30)),
                               only(bay, local_channel(bay.grid, 200)),
                               only(bay, mixed_channel(bay.grounds))};
    for (const double range : {300.0, 2000.0, 10'000.0})
        all.push_back(only(bay, larval_channel(bay.grounds, range, {{range, -range / 2}}, false)));
    for (const KernelShape& shape : kernel_shapes()) {
        for (const double mean : {40.0, 400.0, 1600.0})
            all.push_back(only(bay, kernel_channel(bay.grid, shape, mean)));
    }
    return all;
}

Field random_field(const Grid& grid, std::uint64_t seed) {
    Stream stream(seed, "field");
    Field field = grid.field();
    for (const Cell cell : grid.bay()) field[cell] = static_cast<float>(stream.uniform());
    return field;
}

Field one_cell(const Grid& grid, int column, int row) {
    Field field = grid.field();
    field[grid.cell(column, row)] = 1;
    return field;
}

double dot(const Field& a, const Field& b) {
    double sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i) sum += static_cast<double>(a[i]) * b[i];
    return sum;
}

/// Mean position of a field, relative to a point.
Point centre_of_mass(const Grid& grid, const Field& field, Point origin) {
    Point sum;
    for (const Cell cell : grid.bay())
        sum = {sum.x + field[cell] * (grid.centre(cell).x - origin.x),
               sum.y + field[cell] * (grid.centre(cell).y - origin.y)};
    return {sum.x / sum_of(field), sum.y / sum_of(field)};
}

}  // namespace

TEST_SUITE("dispersal") {
    TEST_CASE("nothing leaks at a closed edge or a coast under any channel") {
        const auto bay = make_bay(50, 40, ragged_coast);
        for (const Dispersal& dispersal : every_channel(*bay)) {
            const Field source = random_field(bay->grid, 1);
            const Field pressure = dispersal(source);
            CHECK(sum_of(pressure) == within(1e-5, sum_of(source)));
            CHECK(*std::min_element(pressure.begin(), pressure.end()) >= 0);
            CHECK(sum_of(dispersal(bay->grid.field(0.3F))) ==
                  within(1e-5, 0.3 * static_cast<double>(bay->grid.bay().size())));
        }
    }

    TEST_CASE("backward is the transpose of forward") {
        const auto bay = make_bay(50, 40, ragged_coast);
        const Field a = one_cell(bay->grid, 24, 24);
        const Field b = random_field(bay->grid, 2);
        for (const Dispersal& dispersal : every_channel(*bay))
            CHECK(dot(dispersal(a), b) == within(1e-5, dot(a, dispersal(b, Direction::backward))));
    }

    TEST_CASE("larvae and creepers do not cross a land barrier one cell thick") {
        for (const bool diagonal : {false, true}) {
            const auto side = [&](int column, int row) { return diagonal ? column - row - 3 : column - 23; };
            const auto bay = make_bay(45, 40, [&](int column, int row) { return side(column, row) != 0; });
            Field source = bay->grid.field();
            for (const Cell cell : bay->grid.bay())
                source[cell] = side(bay->grid.column(cell), bay->grid.row(cell)) < 0 ? 1 : 0;
            for (const Dispersal& dispersal :
                 {only(*bay, local_channel(bay->grid, 50)),
                  only(*bay, larval_channel(bay->grounds, 500, {}, false)),
                  only(*bay, larval_channel(bay->grounds, 20'000, {{5000, 0}}, false))}) {
                const Field pressure = dispersal(source);
                CHECK(dot(pressure, source) == within(1e-5, sum_of(source)));
                CHECK(sum_of(pressure) - dot(pressure, source) < 1e-5);
            }
        }
    }

    TEST_CASE("larvae go round a headland and not over it") {
        const auto bay = make_bay(50, 40, ragged_coast);
        const Field pressure =
            only(*bay, larval_channel(bay->grounds, 500, {}, false))(one_cell(bay->grid, 18, 5));
        CHECK(pressure[bay->grid.cell(24, 5)] > 0);
        CHECK(pressure[bay->grid.cell(24, 5)] < 1e-3 * pressure[bay->grid.cell(12, 5)]);
    }

    TEST_CASE("settlement from a point is the Bessel function K0 along axes and diagonals") {
        const auto bay = make_bay(161, 161);
        const double range = 8;  // cells
        const Field pressure =
            only(*bay, larval_channel(bay->grounds, 100 * range, {}, false))(one_cell(bay->grid, 80, 80));
        for (const auto& [across, down] : {std::pair{10, 0}, {0, -20}, {7, 7}, {-14, 14}, {24, 7}}) {
            const double expected = std::cyl_bessel_k(0, std::hypot(across, down) / range) /
                                    (2 * std::numbers::pi * range * range);
            CHECK(pressure[bay->grid.cell(80 + across, 80 + down)] == within(0.01, expected));
        }
    }

    TEST_CASE("settlement on coarse grounds matches settlement cell by cell") {
        const auto coarse = make_bay(60, 50, ragged_coast, 5);
        const auto fine = make_bay(60, 50, ragged_coast, 1);
        const Field source = patchy_cover(fine->grid, 0.25, 1500, 3);
        const Field expected = only(*fine, larval_channel(fine->grounds, 4000, {{1000, 0}}, false))(source);
        const Field found = only(*coarse, larval_channel(coarse->grounds, 4000, {{1000, 0}}, false))(source);
        double error = 0;
        for (const Cell cell : fine->grid.bay()) error += std::abs(found[cell] - expected[cell]);
        CHECK(error / sum_of(expected) < 0.05);
    }

    TEST_CASE("a current moves the mean larva by the drift as a vector or as two fields") {
        const auto bay = make_bay(160, 160);
        const Point origin = bay->grid.centre(bay->grid.cell(60, 60));
        for (const Drift& drift :
             {Drift{{600, -300}}, Drift{{}, bay->grid.field(600), bay->grid.field(-300)}}) {
            const Point mean = centre_of_mass(
                bay->grid,
                only(*bay, larval_channel(bay->grounds, 500, drift, false))(one_cell(bay->grid, 60, 60)),
                origin);
            CHECK(mean.x == within(0.005, 600));
            CHECK(mean.y == within(0.005, -300));
        }
    }

    TEST_CASE("a leaking edge loses what would settle beyond it") {
        // A channel between land walls, open at its ends. On a line the kernel is exp(-|x|/L) / 2L.
        const auto bay = make_bay(400, 3, [](int, int row) { return row == 1; });
        const Field pressure =
            only(*bay, larval_channel(bay->grounds, 1500, {}, true))(one_cell(bay->grid, 15, 1));
        CHECK(1 - sum_of(pressure) == within(0.03, std::exp(-15.5 / 15) / 2));
    }

    TEST_CASE("each kernel has its stated mean distance and is round") {
        const auto bay = make_bay(301, 301);
        const Grid& grid = bay->grid;
        for (const KernelShape& shape : kernel_shapes()) {
            CAPTURE(shape.name);
            // The fat tail runs past any map, so the mean is taken of the formula.
            double mass = 0;
            double moment = 0;
            for (int ring = 0; ring < 25'000; ++ring) {
                const double r = 1e-4 * std::pow(1.001, ring);
                mass += shape.density(r) * r * r;
                moment += shape.density(r) * r * r * r;
            }
            CHECK(moment / mass == within(1e-3, 1));
            const Field pressure = only(*bay, kernel_channel(grid, shape, 900))(one_cell(grid, 150, 150));
            CHECK(pressure[grid.cell(156, 158)] == within(0.01, pressure[grid.cell(160, 150)]));
            CHECK(pressure[grid.cell(160, 150)] ==
                  within(0.02, shape.density(10.0 / 9) / (2 * std::numbers::pi * 81 * mass * 1e-3)));
        }
    }

    TEST_CASE("short steps cross a straight edge at d over pi for each metre of it") {
        // Sampling a kernel at cell centres would send almost nothing across.
        const auto bay = make_bay(40, 40);
        Field west = bay->grid.field();
        for (const Cell cell : bay->grid.bay()) west[cell] = bay->grid.column(cell) < 20 ? 1 : 0;
        for (const Dispersal& dispersal : {only(*bay, local_channel(bay->grid, 20)),
                                           only(*bay, kernel_channel(bay->grid, kernel_shapes()[0], 20))}) {
            const Field pressure = dispersal(west);
            CHECK(pressure[bay->grid.cell(20, 20)] + pressure[bay->grid.cell(21, 20)] ==
                  within(0.01, 20 / std::numbers::pi / 100));
        }
    }
}
