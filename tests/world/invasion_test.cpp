#include "baysim/world/ecology/invasion.hpp"

#include <cmath>

#include <Random123/threefry.h>

#include "baysim/sim/studies/statistics.hpp"
#include "baysim/world/dispersal/rows.hpp"
#include "baysim/world/ecology/patterns.hpp"
#include "baysim/world/parallel.hpp"
#include "reference/plain.hpp"
#include "support/bays.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

/// Where cover falls through a half along a line of cells, in cells from its start.
double front_along(const Seabed& seabed, Cell start, unsigned heading) {
    const Grid& grid = seabed.bay().grid;
    double steps = 0;
    for (Cell cell = start; grid.in_bay(grid.next(cell, heading)); cell = grid.next(cell, heading), ++steps) {
        const double next = seabed.cover(grid.next(cell, heading));
        if (next < 0.5)
            return (steps + (seabed.cover(cell) - 0.5) / (seabed.cover(cell) - next)) *
                   (heading % 2 == 1 ? std::sqrt(2) : 1);
    }
    return NAN;
}

/// Each cell's gain in one row.
std::vector<float> drawn_row(const std::vector<float>& invaded, const std::vector<float>& hazard,
                             std::size_t count) {
    std::vector<std::uint32_t> columns(count + Grid::slack);
    std::vector<float> values(count + Grid::slack);
    rows::Hits gains{columns.data(), values.data()};
    rows::Hits none{};
    rows::draw({invaded.data(), hazard.data(), nullptr, count, 100, 0x0123456789ABCDEF, 1000, 7}, gains,
               none);
    std::vector<float> row(count);
    for (std::size_t hit = 0; hit < gains.count; ++hit) row.at(columns[hit]) = values[hit];
    return row;
}

}  // namespace

TEST_SUITE("invasion") {
    TEST_CASE("vector draws are the plain inversion of Random123's numbers on every instruction set") {
        const std::size_t count = 20'003;
        std::vector<float> invaded(count + Grid::slack);
        std::vector<float> hazard(count + Grid::slack);
        Stream stream(1, "test");
        // Where few cells gain, most are spared the inversion.
        double highest = 0.39;
        double least_sum = 20'000;
        SUBCASE("fast") {}
        SUBCASE("slow") {
            highest = 0.02;
            least_sum = 1500;
        }
        for (std::size_t i = 0; i < invaded.size(); ++i) {
            invaded[i] = static_cast<float>(stream.below(101));
            hazard[i] = static_cast<float>(highest * std::pow(1e-4, stream.uniform()));
        }
        const std::vector<float> fast = drawn_row(invaded, hazard, count);
        rows::use_plain_instructions(true);
        CHECK(drawn_row(invaded, hazard, count) == fast);
        rows::use_plain_instructions(false);

        int too_close = 0;
        int wrong = 0;
        for (std::uint32_t i = 0; i < count; ++i) {
            const double uniform =
                ((r123::Threefry2x32()({{1000 + i, 7}}, {{0x89ABCDEF, 0x01234567}})[0] >> 1U) + 0.5) *
                0x1p-31;
            const plain::Inverted expected = plain::invert_binomial(
                100 - static_cast<int>(invaded[i]), -std::expm1(-static_cast<double>(hazard[i])), uniform);
            if (static_cast<float>(expected.count) != fast[i]) ++(expected.margin < 3e-5 ? too_close : wrong);
        }
        CHECK(wrong == 0);
        CHECK(too_close < 5);
        CHECK(sum_of(fast) > least_sum);
    }

    TEST_CASE("bay-wide spread is logistic in both modes and with clumps and with one site to a cell") {
        const auto bay = make_bay(100, 80, ragged_coast);
        const Dispersal mixed{&bay->grid, {{mixed_channel(bay->grounds), 1, true}}};
        struct Case {
            double sites;
            bool stochastic;
            double clump;
        };
        for (const Case& c : {Case{100, false, 0},
                              {100, true, 0},
                              {100, true, 30},
                              {100, true, 450},
                              {1, true, 0},
                              {1e6, true, 0}}) {
            CAPTURE(c.sites);
            CAPTURE(c.clump);
            std::vector<double> shares;
            for (std::uint64_t seed = 0; seed < (c.stochastic ? 12U : 1U); ++seed) {
                Seabed seabed(*bay, {1, 1, c.sites, c.stochastic},
                              scattered_sites(bay->grid, 0.2, c.sites, seed), 0);
                Invasion invasion(seed);
                for (Tick tick{0, 12}; tick.year() <= 5; ++tick.index)
                    invasion.spread(seabed, mixed, {0.2, c.clump}, tick);
                shares.push_back(seabed.invaded_share());
            }
            const double logistic = 1 / (1 + 4 * std::exp(-1));
            const Estimate share = Estimate::of(shares, 0.999);
            if (c.stochastic) CHECK((share.low < logistic && logistic < share.high));
            CHECK(share.mean == within(c.stochastic ? 0.02 : 1e-5, logistic));
        }
    }

    TEST_CASE("clumps make whole new spots where single sites make a haze") {
        const auto bay = make_bay(100, 100);
        const Dispersal mixed{&bay->grid, {{mixed_channel(bay->grounds), 1, true}}};
        const auto full_cells_after = [&](double clump) {
            Seabed seabed(
                *bay, {1, 1, 100, true},
                whole_sites(bay->grid, spotted_cover(bay->grid, 0.1, {{bay->grid.cell(0, 0), 1}}), 100), 0);
            Invasion(1).step(seabed, mixed, 0.2, clump, 0);
            return std::count(seabed.invaded().begin(), seabed.invaded().end(), 100.0F) - 1000;
        };
        CHECK(full_cells_after(0) == 0);
        CHECK(full_cells_after(400) > 120);
    }

    TEST_CASE("threads do not change a step") {
        const auto bay = make_bay(520, 500);
        const Dispersal dispersal{&bay->grid,
                                  {{local_channel(bay->grid, 30), 0.5, false},
                                   {larval_channel(bay->grounds, 10'000, {}, false), 0.5, true}}};
        const Field start = scattered_sites(bay->grid, 0.01, 100, 1);
        const auto after = [&](int threads) {
            const ThreadLimit limit(threads);
            Seabed seabed(*bay, {1, 1, 100, true}, start, 0);
            Invasion(1).step(seabed, dispersal, 0.3, 250, 0);
            return seabed.invaded();
        };
        const Field alone = after(1);
        CHECK(alone != start);
        CHECK(alone == after(7));
    }
}

TEST_SUITE("slow invasion") {
    TEST_CASE("a planar front under the larval channel moves at 3 root 3 over 2 times s L") {
        const auto bay = make_bay(2000, 2);
        const double range = 8;  // cells
        const Dispersal larval{&bay->grid, {{larval_channel(bay->grounds, 100 * range, {}, false), 1, true}}};
        Field start = bay->grid.field();
        for (const Cell cell : bay->grid.bay()) start[cell] = bay->grid.column(cell) < 10 ? 100 : 0;
        Seabed seabed(*bay, {1, 1, 100, false}, start, 0);
        Invasion invasion(1);
        std::vector<double> fronts;
        for (Tick tick{0, 100}; tick.year() <= 60; ++tick.index) {
            invasion.spread(seabed, larval, {1}, tick);
            if (tick.closes_year()) fronts.push_back(front_along(seabed, bay->grid.cell(0, 0), 0));
        }
        const double speed = (fronts[59] - fronts[39]) / 20 / range;
        MESSAGE("front speed ", speed);
        CHECK(speed == within(0.05, 3 * std::sqrt(3) / 2));
    }

    TEST_CASE("spread along axes and diagonals agrees within 5 percent") {
        const auto bay = make_bay(121, 121);
        const Cell middle = bay->grid.cell(60, 60);
        const std::vector<std::pair<std::shared_ptr<const Channel>, int>> channels{
            {local_channel(bay->grid, 30), 40},
            {larval_channel(bay->grounds, 250, {}, false), 8},
            {kernel_channel(bay->grid, kernel_shapes()[0], 400), 8}};
        for (const auto& [channel, time] : channels) {
            Seabed seabed(
                *bay, {1, 1, 100, false},
                whole_sites(bay->grid, spotted_cover(bay->grid, 21.0 / 121 / 121, {{middle, 1}}), 100), 0);
            Invasion invasion(1);
            for (int step = 0; step < 20 * time; ++step)
                invasion.step(seabed, {&bay->grid, {{channel, 1, false}}}, 0.05, 0, 0);
            const double axis = front_along(seabed, middle, 0);
            MESSAGE("axis ", axis, " diagonal ", front_along(seabed, middle, 1));
            CHECK(axis > 15);
            for (unsigned heading = 1; heading < 8; ++heading)
                CHECK(front_along(seabed, middle, heading) == within(0.05, axis));
        }
    }

    TEST_CASE("drawing from the pressure field matches scattering propagules one by one") {
        const auto bay = make_bay(60, 50, ragged_coast);
        const Grid& grid = bay->grid;
        const Field start = whole_sites(grid, patchy_cover(grid, 0.25, 1500, 2), 100);
        // A short kernel works cell by cell, and a long one on blocks.
        for (const double mean_m : {250.0, 2000.0}) {
            const Dispersal kernel{&grid, {{kernel_channel(grid, kernel_shapes()[0], mean_m), 1, true}}};
            const double exponent =
                std::log1p(std::expm1(0.25 * 0.2) / 0.25);  // for which a site sends 0.2 propagules
            std::array<std::array<std::vector<double>, 5>, 2>
                found;  // by method: the gain in each quarter, and its roughness
            for (std::uint64_t seed = 0; seed < 30; ++seed) {
                Seabed seabed(*bay, {1, 1, 100, true}, start, 0);
                Invasion(seed).step(seabed, kernel, exponent, 0, 0);
                Stream stream(seed, "plain");
                const std::array<Field, 2> after{seabed.invaded(),
                                                 plain::scatter(grid, start, 100, 0.2, mean_m, stream)};
                for (std::size_t method = 0; method < 2; ++method) {
                    for (auto& values : found[method]) values.push_back(0);
                    for (const Cell cell : grid.bay()) {
                        const double gain = after[method][cell] - start[cell];
                        found[method][(grid.column(cell) < 30 ? 0U : 1U) + (grid.row(cell) < 25 ? 0U : 2U)]
                            .back() += gain;
                        found[method][4].back() += gain * gain;
                    }
                }
            }
            for (std::size_t measure = 0; measure < 5; ++measure) {
                CAPTURE(mean_m);
                CAPTURE(measure);
                INFO("drawn ", Estimate::of(found[0][measure]).mean, ", scattered ",
                     Estimate::of(found[1][measure]).mean, " sd ", Estimate::of(found[1][measure]).sd);
                CHECK_FALSE(
                    Estimate::of(differences(found[0][measure], found[1][measure]), 0.9999).excludes_zero());
            }
        }
    }
}
