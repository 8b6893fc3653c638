#include <cmath>
#include <numeric>

#include "baysim/world/ecology/patterns.hpp"
#include "support/bays.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

Field effort_in_year(const Scenario& scenario, int year) {
    Simulation simulation(scenario);
    simulation.watch();
    while (simulation.now().year() <= year) simulation.run_year();
    return simulation.system().layer("fishing");
}

/// Hours in the western half of the small bay.
double in_the_west(const Field& effort) {
    const auto bay = make_bay(60, 60);
    double sum = 0;
    for (const Cell cell : bay->grid.bay()) sum += bay->grid.column(cell) < 30 ? effort[cell] : 0;
    return sum;
}

const std::string western_closure =
    R"(zones=[{name="West", use="close", x=[0,3000,3000,0], y=[0,0,6000,6000], period=2, years_on=1}])";

}  // namespace

TEST_SUITE("fleet") {
    TEST_CASE("250 vessels in three classes from six ports fish 7500 hours from October to April") {
        Simulation simulation(shipped("saint-brieuc", {"grid.anchored=false"}));
        const Fleet& fleet = fishery_of(simulation).fleet();
        std::vector<int> by_class(3);
        std::vector<int> by_port(6);
        for (const Vessel& vessel : fleet.vessels()) {
            ++by_class.at(vessel.kind);
            ++by_port.at(vessel.port);
        }
        CHECK(by_class == std::vector{116, 80, 54});  // 148:103:69
        CHECK(*std::min_element(by_port.begin(), by_port.end()) == 41);
        for (int week = 0; week < 52; ++week) {
            simulation.step();
            std::vector<int> trips(250);
            for (const Haul& haul : fleet.logbook().hauls) ++trips[haul.agent];
            CHECK(*std::max_element(trips.begin(), trips.end()) <= 2);
            CHECK(fleet.logbook().hauls.empty() == (week >= 18 && week < 39));
        }
        CHECK(simulation.series()["fishing_effort"][0] == within(1e-9, 7500));
    }

    TEST_CASE("landings are what left the cells and what the vessels logged") {
        const auto bay = make_bay(50, 40, ragged_coast);
        for (const Behaviour& behaviour : behaviours()) {
            Seabed seabed(*bay, {2400, 45'000, 100, true},
                          whole_sites(bay->grid, patchy_cover(bay->grid, 0.25, 900, 1), 100), 340);
            Fleet fleet(*bay,
                        space_competition::fleet_rules(small_bay({"fleet.behaviour=" + behaviour.name}), {}),
                        1);
            Ledger ledger;
            const double opening = seabed.native_stock();
            for (Tick tick; tick.year() == 1; ++tick.index) {
                fleet.fish(seabed, tick, ledger);
                double in_cells = 0;
                for (const Cell cell : bay->grid.bay()) in_cells += seabed.native(cell);
                double logged = 0;
                for (const Vessel& vessel : fleet.vessels()) logged += vessel.landings;
                CHECK(logged == within(1e-12, ledger.native.caught));
                CHECK(opening - in_cells == within(1e-6, logged));
            }
            CHECK(ledger.revenue == within(1e-12, 2000 * ledger.native.caught));
        }
    }

    TEST_CASE("random tows take 1 minus exp of minus q E even along a ragged coast") {
        const auto bay = make_bay(100, 80, ragged_coast);
        double left = 0;
        for (std::uint64_t seed = 0; seed < 40; ++seed) {
            Seabed seabed(*bay, {2400, 1, 100, true}, bay->grid.field(), 1000);
            Fleet fleet(
                *bay,
                space_competition::fleet_rules(
                    small_bay({"fleet.behaviour=random", "fleet.catchability=6e-4", "fleet.effort=1000"}),
                    {}),
                seed);
            Ledger ledger;
            for (Tick tick; tick.year() == 1; ++tick.index) fleet.fish(seabed, tick, ledger);
            left += seabed.native_stock() / 40;
        }
        CHECK(-std::log(left / 1000) == within(0.005, 0.6));
    }

    TEST_CASE("skippers who choose keep off the invader and land more") {
        const auto first_year = [](const std::string& behaviour) {
            Simulation simulation(
                small_bay({"grid.anchored=false", "invader.patch_m=3000", "invader.initial_share=0.6",
                           "fleet.tow_m=300", "fleet.behaviour=" + behaviour}));
            const Field cover = simulation.system().layer("cover");
            simulation.watch();
            simulation.run_year();
            const Field hours = simulation.system().layer("fishing");
            return std::pair(std::inner_product(cover.begin(), cover.end(), hours.begin(), 0.0) / 330,
                             simulation.series()["native_catch"][0]);
        };
        // The mean cover under 400 random tows has a standard error of 0.02.
        const auto [blind_cover, blind_catch] = first_year("random");
        CHECK(std::abs(blind_cover - 0.6) < 0.08);
        for (const char* behaviour : {"profit-weighted", "explore-exploit-imitate"}) {
            const auto [cover, landings] = first_year(behaviour);
            CHECK(cover < 0.6 - 0.08);
            CHECK(landings > blind_catch);
        }
    }

    TEST_CASE("a rotating closure holds in its years and moves the effort") {
        const Scenario scenario = small_bay({western_closure});
        CHECK(in_the_west(effort_in_year(scenario, 1)) == 0);
        CHECK(sum_of(effort_in_year(scenario, 1)) == within(1e-5, 330));
        CHECK(in_the_west(effort_in_year(scenario, 2)) > 100);
        CHECK(in_the_west(effort_in_year(scenario, 3)) == 0);
        CHECK(sum_of(run_to_end(small_bay(
                  {R"(zones=[{name="All", use="close", x=0, y=0, radius_m=1e5}])"}))["native_catch"]) == 0);
    }

    TEST_CASE("closing invaded ground keeps every tow off it") {
        Simulation simulation(
            small_bay({"measures.close_above=0.3", "control.strategy=none", "invader.patch_m=2000"}));
        const Bay& bay = simulation.system().bay();
        const Field cover = bay.mean_around(simulation.system().layer("cover"), 1000);
        simulation.watch();
        simulation.run_year();
        const Field hours = simulation.system().layer("fishing");
        int closed = 0;
        for (const Cell cell : bay.grid.bay()) {
            if (cover[cell] <= 0.3001) continue;
            ++closed;
            CHECK(hours[cell] == 0);
        }
        CHECK(closed > 500);
    }

    TEST_CASE("landing the invader stops the spread by fishing") {
        const std::vector<std::string> base{"invader.growth=0", "control.strategy=none",
                                            "control.disposal_cost=10"};
        const Series discarded = run_to_end(small_bay(base));
        const Series landed = run_to_end(small_bay(base).with("measures.land_invader", 1.0));
        CHECK(discarded["invaded_share"].back() > 0.26);
        CHECK(landed["invader_stock"][1] ==
              within(1e-9, landed["invader_stock"][0] - landed["invader_removed"][0]));
        CHECK(landed["invader_removed"][0] > 10);
        CHECK(landed["control_cost"][0] == within(1e-9, 10 * landed["invader_removed"][0]));
    }

    TEST_CASE("caps hold effort and catch") {
        for (const double effort : run_to_end(small_bay({"measures.effort_cap=200"}))["fishing_effort"])
            CHECK(effort == within(1e-9, 200));
        for (const double landings : run_to_end(small_bay({"measures.catch_cap=100"}))["native_catch"])
            CHECK(landings == within(1e-5, 100));
    }

    TEST_CASE("price and effort and gear respond when asked and only then") {
        const Series plain = run_to_end(small_bay({"fleet.cost=0", "fleet.steaming_cost=0"}));
        CHECK(plain["fishery_margin"][9] == within(1e-9, 2000 * plain["native_catch"][9]));
        CHECK(plain["fishing_effort"][9] == within(1e-9, 330));

        const Series priced = run_to_end(
            small_bay({"fleet.cost=0", "fleet.steaming_cost=0", "responses.price_flexibility=0.5"}));
        CHECK(priced["fishery_margin"][9] / priced["native_catch"][9] ==
              within(1e-9, 2000 * std::sqrt(priced["native_catch"][0] / priced["native_catch"][8])));

        const Series entering =
            run_to_end(small_bay({"fleet.cost=0", "fleet.steaming_cost=0", "responses.effort=0.5"}));
        CHECK(entering["fishing_effort"][1] == within(1e-9, 330 * std::exp(0.5 * (1 - 0.8))));

        const Series improving = run_to_end(
            small_bay({"fleet.cost=0", "fleet.steaming_cost=0", "responses.technical_progress=0.2"}));
        CHECK(improving["native_catch"][0] == plain["native_catch"][0]);
        CHECK(improving["native_catch"][1] > 1.08 * plain["native_catch"][1]);
    }

    TEST_CASE("fishing stops for good after a year at a loss") {
        const Series series = run_to_end(small_bay({"fleet.cost=5000"}));
        CHECK(series["fishery_margin"][0] < 0);
        CHECK(sum_of(series["fishing_effort"]) == within(1e-9, 330));
    }
}
