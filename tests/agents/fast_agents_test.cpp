#include <cmath>

#include "baysim/agents/control/shortlist.hpp"
#include "baysim/world/ecology/patterns.hpp"
#include "baysim/world/parallel.hpp"
#include "reference/plain_loops.hpp"
#include "support/bays.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

/// The tonnes in each cell, and in all as the grounds have them.
std::vector<double> natives_of(const Seabed& seabed) {
    std::vector<double> tonnes{seabed.native_stock()};
    tonnes.reserve(1 + seabed.bay().grid.bay().size());
    for (const Cell cell : seabed.bay().grid.bay()) tonnes.push_back(seabed.native(cell));
    return tonnes;
}

}  // namespace

TEST_SUITE("fast agents") {
    TEST_CASE("a shortlist is the head of all the cells sorted") {
        const auto bay = make_bay(90, 70, ragged_coast);
        const Grid& grid = bay->grid;
        Stream stream(1, "scores");
        // Scores that are all tied, often tied, seldom tied, and rising all the way.
        for (const std::uint32_t levels : {1U, 5U, 100'000U, 0U}) {
            Field scores = grid.field();
            for (const Cell cell : grid.bay())
                scores[cell] =
                    cell % 9 == 0 ? -HUGE_VALF : static_cast<float>(levels > 0 ? stream.below(levels) : cell);
            for (const std::size_t length : {1U, 40U, 70U, 256U, 900U, 9000U}) {
                const Cell origin = grid.bay()[stream.below(grid.bay().size())];
                Shortlist best(length, grid, origin);
                for (const Cell cell : grid.bay()) best.offer(cell, scores[cell]);
                CHECK((std::move(best).cells() == plain::best_cells(grid, scores, origin, length)));
            }
        }
    }

    TEST_CASE("waters know which cells are open and which a port can reach") {
        const auto bay = make_bay(150, 9, [](int column, int row) { return column != 100 && column != row; });
        Waters waters(*bay);
        for (const Cell every : {3U, 3U, 64U, UINT32_MAX}) {
            std::vector<Cell> closed = bay->grid.bay();
            std::erase_if(closed, [&](Cell cell) { return cell % every != 0; });
            waters.close_only(closed);
            int wrong = 0;
            for (Cell cell = 0; cell < bay->grid.field_size(); ++cell) {
                const bool in_bay = bay->grid.in_bay(cell);
                wrong += waters.is_open(cell) != (in_bay && cell % every != 0) ||
                         waters.joins(cell, 0) != (in_bay && bay->has_port_for(cell));
            }
            CHECK(wrong == 0);
        }
    }

    TEST_CASE("tows on threads do just what they would one by one") {
        const auto bay =
            make_bay(300, 240, [](int column, int row) { return (column / 9 + row / 7) % 11 != 0; });
        const Seabed start(*bay, {2400, 1, 100, true}, scattered_sites(bay->grid, 0.3, 100, 1), 1000);
        const Waters waters(*bay);
        Seabed in_turn = start;
        Seabed at_once = start;
        Logbook logbook;
        Gear gear;
        Stream stream(1, "tows");
        const ThreadLimit limit(4);
        int wrong = 0;
        for (int batch = 0; batch < 200; ++batch) {
            std::vector<Gear::Job> jobs;
            jobs.reserve(24);
            for (int boat = 0; boat < 24; ++boat) {
                const Cell cell = bay->grid.bay()[stream.below(bay->grid.bay().size())];
                const Gear::Order order{8, 1 + 60 * stream.uniform(), 1, boat % 4 == 0 ? 0.1 : HUGE_VAL};
                jobs.emplace_back(waters, cell, stream(), order);
            }
            std::vector<Gear::Job> plainly = jobs;
            for (Gear::Job& job : plainly) gear.tow(job, waters, in_turn, logbook);
            Gear::tow_all(jobs, waters, at_once, logbook);
            for (std::size_t i = 0; i < jobs.size(); ++i)
                wrong +=
                    jobs[i].done.tonnes != plainly[i].done.tonnes || jobs[i].done.end != plainly[i].done.end;
        }
        CHECK(wrong == 0);
        CHECK((natives_of(at_once) == natives_of(in_turn)));
        CHECK(in_turn.native_stock() < 500);
    }

    TEST_CASE("a large bay fished hard loses what is landed at the lumped rate, alike on any threads") {
        const auto bay = make_bay(520, 500);
        const auto after_a_year = [&](int threads) {
            const ThreadLimit limit(threads);
            Seabed seabed(*bay, {2400, 1, 100, true}, bay->grid.field(), 1000);
            const Scenario scenario =
                small_bay({"fleet.behaviour=random", "fleet.catchability=6e-4", "fleet.effort=1000"});
            Fleet fleet(*bay, space_competition::fleet_rules(scenario, {}), 1);
            Ledger ledger;
            for (Tick tick; tick.year() == 1; ++tick.index) fleet.fish(seabed, tick, ledger);
            CHECK(ledger.native.caught == within(1e-6, 1000 - seabed.native_stock()));
            return natives_of(seabed);
        };
        const std::vector<double> alone = after_a_year(1);
        CHECK((alone == after_a_year(5)));
        // The stock under a tow varies by under 0.6 of its mean, so that under 1,200 is known to 1.7%.
        CHECK(-std::log(alone.front() / 1000) == within(0.05, 0.6));
    }
}
