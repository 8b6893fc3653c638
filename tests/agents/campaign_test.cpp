#include <cmath>

#include "baysim/world/ecology/patterns.hpp"
#include "support/bays.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

Scenario unanchored_bay(std::vector<std::string> changes) {
    changes.insert(changes.begin(), {"grid.anchored=false", "control.catchability=2.1e-3"});
    return small_bay(changes);
}

}  // namespace

TEST_SUITE("campaign") {
    TEST_CASE("the paper's programme rolls back and then holds") {
        const Series series = run_to_end(small_bay());
        for (std::size_t year = 0; year < 5; ++year)
            CHECK(series["invader_removed"][year] == within(2e-4, 900));
        CHECK(series["invader_removed"][0] / series["control_effort"][0] == within(0.005, 95));
        CHECK(series["invaded_share"][5] < 0.21);
        CHECK(series["invaded_share"][9] == within(1e-3, series["invaded_share"][5]));
    }

    TEST_CASE("stages start late and wait for their trigger and reach their level") {
        const Series late = run_to_end(
            unanchored_bay({"control.start_year=3",
                            "control.stages=[{years=2, tonnes=500}, {start_year=8, hold_share=0.1}]"}));
        const std::vector<double> removed = late["invader_removed"];
        CHECK(removed[0] + removed[1] + removed[4] + removed[5] + removed[6] == 0);
        CHECK(removed[2] + removed[3] == within(1e-3, 1000));
        CHECK(late["invaded_share"][9] == within(2e-3, 0.1));

        const Series triggered =
            run_to_end(unanchored_bay({"control.stages=[{tonnes=1000, trigger_share=0.27}]"}));
        for (std::size_t year = 0; year < 10; ++year)
            CHECK((triggered["invader_removed"][year] > 0) == (triggered["invaded_share"][year] >= 0.27));
        CHECK(sum_of(triggered["invader_removed"]) > 0);
    }

    TEST_CASE("every cost and side effect of dredging is booked") {
        const auto first_year = [](std::vector<std::string> changes) {
            changes.insert(changes.end(), {"time.years=2", "fleet.effort=0"});
            return run_to_end(unanchored_bay(changes));
        };
        const Series plain = first_year({});
        const double cost = plain["control_cost"][0];
        const double tonnes = plain["invader_removed"][0];
        CHECK(cost == within(1e-9, 1423 * plain["control_effort"][0]));
        CHECK(first_year({"control.disposal_cost=7"})["control_cost"][0] == within(1e-9, cost + 7 * tonnes));
        CHECK(first_year({"invader.price=3"})["control_cost"][0] == within(1e-9, cost - 3 * tonnes));
        CHECK(first_year({"control.mobilisation_cost=5000"})["control_cost"][0] == within(1e-9, cost + 5000));
        CHECK(first_year({"control.mobilisation_cost=5000", "control.dredgers=3"})["control_cost"][0] ==
              within(0.01, cost + 15'000));
        const double travel = first_year({"control.travel_cost=100"})["control_cost"][0] - cost;
        CHECK(travel > 0);
        CHECK(first_year({"control.travel_cost=100", "control.hold=20"})["control_cost"][0] - cost >
              3 * travel);
        const Series reseeded = first_year({"control.reseeding=0.5"});
        CHECK(reseeded["control_cost"][0] == within(1e-9, cost + 4000 * 0.5 * plain["cleared_hectares"][0]));
        CHECK(reseeded["native_stock"][1] > plain["native_stock"][1] + 0.5 * plain["cleared_hectares"][0]);

        // With growth all but off, a pass that kills every native takes the natives of the cells that it
        // clears.
        const Series damaged =
            first_year({"control.native_damage=1", "native.growth=1e-9", "invader.pattern=uniform",
                        "grid.stochastic=false", "invader.growth=0"});
        CHECK(damaged["native_stock"][1] == within(1e-4, 340 * (1 - 900.0 / 11'250)));
    }

    TEST_CASE("dredging keeps to its months and more dredgers get more done") {
        Simulation simulation(unanchored_bay({"control.months=6,7"}));
        while (simulation.now().year() == 1) {
            const int week = simulation.now().of_year();
            simulation.step();
            if (week < 21 || week > 30) CHECK(fishery_of(simulation).campaign().logbook().hauls.empty());
        }
        CHECK(simulation.series()["invader_removed"][0] == within(1e-3, 900));
        for (const int dredgers : {1, 3}) {
            const Scenario scenario =
                unanchored_bay({"control.stages=[{money=1e9}]", "control.max_hours=10", "time.years=1"})
                    .with("control.dredgers", std::int64_t{dredgers});
            CHECK(run_to_end(scenario)["control_effort"][0] == within(1e-6, 10.0 * dredgers));
        }
    }

    TEST_CASE("with surveys on and nothing seen no strategy finds the invader") {
        for (const char* name : {"densest-first", "sparsest-first", "satellites-first", "front",
                                 "protect-beds", "nearest-port", "weighted"}) {
            const Scenario blind = unanchored_bay({"time.years=2", "survey.enabled=true", "survey.samples=0",
                                                   "survey.report_rate=0"})
                                       .with("control.strategy", name);
            CHECK(sum_of(run_to_end(blind)["control_effort"]) == 0);
            CHECK(sum_of(run_to_end(blind.with("survey.report_rate", 1.0))["invader_removed"]) > 0);
        }
    }

    TEST_CASE("a strategy is shown the surveyed map and not the seabed") {
        static std::vector<Field> shown;
        register_strategy({"spy", "", [](const Situation& situation) {
                               shown.push_back(situation.invaded);
                               return std::vector<Cell>{};
                           }});
        Simulation simulation(unanchored_bay(
            {"control.strategy=spy", "survey.enabled=true", "survey.samples=50", "control.aim_m=100"}));
        simulation.step();
        REQUIRE(shown.size() == 1);
        CHECK(shown[0] == fishery_of(simulation).campaign().knowledge().invaded());
        CHECK(shown[0] != fishery_of(simulation).seabed().invaded());
    }

    TEST_CASE("surveys cost money and allow for imperfect detection") {
        const auto bay = make_bay(100, 100);
        const Seabed seabed(*bay, {1, 1, 100, true},
                            whole_sites(bay->grid, patchy_cover(bay->grid, 0.25, 900, 1), 100), 0);
        Knowledge knowledge(seabed, {.on = true, .quadrats = 10, .detection = 0.5}, 1);
        knowledge.survey(1, 5000, Plots(bay->grid, 100));
        // A sample's variance is about 0.2, so 10% is four standard errors.
        CHECK(knowledge.invaded_share() == within(0.1, 0.25));
        const Series series =
            run_to_end(unanchored_bay({"survey.enabled=true", "survey.samples=100", "time.years=1"}));
        CHECK(series["control_cost"][0] == within(1e-9, 100 * 60 + 1423 * series["control_effort"][0]));
    }
}

TEST_SUITE("slow campaign") {
    TEST_CASE("no strategy exceeds a budget in any unit") {
        const std::vector<std::tuple<std::string, std::string, double>> budgets{
            {"tonnes", "invader_removed", 333.3},
            {"hours", "control_effort", 7.7},
            {"money", "control_spending", 30'000},
            {"hectares", "cleared_hectares", 21.5}};
        for (const Strategy& strategy : strategies()) {
            if (strategy.name == "none" || strategy.name == "priority-map" || strategy.name == "spy")
                continue;
            for (const auto& [unit, column, limit] : budgets) {
                const std::string stages = "control.stages=[{" + unit + "=" + std::to_string(limit) + "}]";
                for (const std::string surveys : {"false", "true"}) {
                    CAPTURE(strategy.name);
                    CAPTURE(stages);
                    const Series series = run_to_end(unanchored_bay(
                        {"time.years=3", "control.strategy=" + strategy.name, stages, "control.dredgers=2",
                         "control.travel_cost=100", "control.mobilisation_cost=2000",
                         "control.disposal_cost=3", "control.reseeding=0.01", "survey.samples=100",
                         "survey.enabled=" + surveys,
                         R"(zones=[{name="West", use="dredge", x=[0,3000,3000,0], y=[0,0,6000,6000]}])"}));
                    for (const double used : series[column]) {
                        CHECK(used <= limit * (1 + 1e-12));
                        CHECK(used > 0.9 * limit);
                    }
                }
            }
        }
    }
}
