#include <cmath>

#include "baysim/sim/studies/study.hpp"
#include "support/runs.hpp"

namespace baysim::test {
namespace {

/// Holds a mixed run to the lumped equations in every column and year, and returns it.
Series mixed_run_that_agrees(const std::string& name, const std::vector<std::string>& changes,
                             double tolerance) {
    const Scenario limit = mixed_limit(shipped(name, changes));
    const Series lumped = limit.model().trajectory(limit);
    Series grid = series_of(limit);
    for (const Column& column : lumped.columns()) {
        const std::vector<double> expected = lumped[column.name];
        const std::vector<double> found = grid[column.name];
        double largest = 0;
        double worst = 0;
        for (std::size_t year = 0; year < expected.size(); ++year) {
            largest = std::max(largest, std::abs(expected[year]));
            worst = std::max(worst, std::abs(found[year] - expected[year]));
        }
        CAPTURE(column.name);
        CHECK(worst <= tolerance * largest + 1e-6);
    }
    return grid;
}

Series salmon_run(std::vector<std::string> changes) {
    changes.insert(changes.begin(), {"time.years=12", "time.ticks_per_year=12", "escapes.large_share=0"});
    return series_of(shipped("salmon-river", changes));
}

Scenario crayfish_chain(std::vector<std::string> changes) {
    changes.insert(changes.begin(), {"time.years=10", "time.ticks_per_year=12", "invader.introduction_year=2",
                                     "invader.illegal_rate=0", "control.barrier_failure=0"});
    return shipped("crayfish-lake", changes);
}

const std::vector<std::string> release_in_the_refuge{"releases.1.name=Bucket", "releases.1.x=450",
                                                     "releases.1.y=1600",      "releases.1.year=2",
                                                     "releases.1.day=100",     "releases.1.number=300"};

std::vector<std::string> and_also(std::vector<std::string> changes, const std::vector<std::string>& more) {
    changes.insert(changes.end(), more.begin(), more.end());
    return changes;
}

Series shrimp_run(const std::vector<std::string>& changes) {
    return series_of(
        shipped("guiana-shrimp", and_also({"time.years=10", "time.ticks_per_year=26"}, changes)));
}

}  // namespace

TEST_SUITE("salmon on the grid") {
    TEST_CASE("mixed salmon follow the yearly map to the published steady state") {
        const Series nets = mixed_run_that_agrees("salmon-river", {"time.ticks_per_year=2"}, 1e-9);
        CHECK(nets["native_stock"].back() == within(2e-4, 7010));
        CHECK(nets["invader_stock"].back() == within(2e-4, 5813));
        mixed_run_that_agrees(
            "salmon-angling",
            {"time.years=10", "time.ticks_per_year=7", "fleet.effort=10", "anglers.permit_price=300",
             "anglers.invader_catchability=3e-5", "farms.2.open=false", "farms.3.escapes=50"},
            1e-9);
    }

    TEST_CASE("large escapes are rare and have the steady mean") {
        const std::vector<double> escapes =
            salmon_run({"time.years=400", "time.ticks_per_year=1", "escapes.large_share=1"})["escapes"];
        // Four farms make a Poisson count with a mean of 0.8 a year, of 500 fish each.
        CHECK(std::abs(over_all_years(escapes) / 500 - 320) < 4 * std::sqrt(320));
        const double quiet = std::exp(-0.8);
        CHECK(std::abs(static_cast<double>(std::count(escapes.begin(), escapes.end(), 0.0)) - 400 * quiet) <
              4 * std::sqrt(400 * quiet * (1 - quiet)));
    }

    TEST_CASE("closures and tighter pens cut escapes and are paid for") {
        CHECK(salmon_run({"farms.1.open=false"})["escapes"].back() == within(1e-9, 300));
        const Series tight = salmon_run({"control.strategy=tighter-pens", "farms.1.tighten=false",
                                         "farms.2.open=false", "farms.2.closure_cost=7"});
        CHECK(tight["escapes"].back() == within(1e-9, 100 + 50 + 50));
        CHECK(tight["control_cost"].back() == within(1e-9, 2 * 2500 + 7));
        CHECK(salmon_run({"farms=none"})["escapes"].back() == within(1e-9, 400));
    }

    TEST_CASE("the farm nearest the river costs the wild stock more than the one at the mouth") {
        const double as_it_is = salmon_run({})["native_stock"].back();
        const double without_outer = salmon_run({"farms.1.open=false"})["native_stock"].back();
        CHECK(without_outer > as_it_is);
        CHECK(salmon_run({"farms.4.open=false"})["native_stock"].back() > without_outer);
    }

    TEST_CASE("nets over all the water recapture at the stated rate") {
        Simulation simulation(
            shipped("salmon-river", {"control.strategy=recapture", "control.recapture_m=1e5",
                                     "escapes.large_share=1", "escapes.interval=20"}));
        while (simulation.system().foundings().empty()) simulation.step();
        REQUIRE(simulation.system().foundings().size() == 1);
        double recaptured = 0;
        for (const Actor& actor : simulation.system().actors())
            recaptured += actor.role == Actor::Role::site ? actor.figures[2].value : 0;
        CHECK(recaptured == within(1e-9, 2000 * (1 - std::exp(-0.03 * 365 / 52))));
        CHECK(simulation.system().totals().control_cost == within(1e-9, 300 * 365.0 / 52));
    }

    TEST_CASE("selective removal takes its share of the farmed fish") {
        const Series series =
            salmon_run({"control.strategy=selective-removal", "fleet.effort=0", "grid.mixed=true"});
        CHECK(series["invader_removed"][0] == within(1e-9, 0.003 * 20 * 6500));
        CHECK(series["control_cost"][0] == within(1e-9, 20 * 500));
    }

    TEST_CASE("nets keep to the fjord and anglers to the river") {
        Simulation simulation(shipped("salmon-river", {"anglers.days=1000"}));
        simulation.watch();
        simulation.run_year();
        const Grid& grid = simulation.system().bay().grid;
        for (const auto& [layer, river, days] :
             {std::tuple{"fishing", false, 42.1095}, {"angling", true, 1000}}) {
            const Field effort = simulation.system().layer(layer);
            double theirs = 0;
            for (const Cell cell : grid.bay())
                theirs += (grid.centre(cell).x > 30'000) == river ? effort[cell] : 0;
            CHECK(theirs * grid.cell_hectares() / 100 == within(1e-5, days));
        }
    }

    TEST_CASE("a farm on land is snapped or named even when an event puts it there") {
        CHECK(Simulation(shipped("salmon-river")).system().warnings().empty());
        CHECK(has(Simulation(shipped("salmon-river", {"farms.1.y=10500"})).system().warnings().at(0),
                  "\"Outer farm\" was moved"));
        for (const std::vector<std::string>& changes :
             {std::vector<std::string>{"farms.1.y=15000"}, {"events.1.year=9", "events.1.farms.1.y=15000"}}) {
            CHECK(has(refusal([&] { Simulation(shipped("salmon-river", changes)).now(); }),
                      "\"Outer farm\" is"));
        }
    }
}

TEST_SUITE("crayfish on the grid") {
    TEST_CASE("mixed crayfish follow the equations under each rule") {
        const std::vector<std::string> plain{"time.years=14", "invader.introduction_year=3"};
        CHECK(mixed_run_that_agrees("crayfish-lake", plain, 1e-3)["invader_stock"].back() ==
              within(1e-5, 168'221));
        mixed_run_that_agrees("crayfish-lake", and_also(plain, {"fleet.rule=fixed-effort"}), 1e-3);
        const Scenario open =
            mixed_limit(shipped("crayfish-lake", and_also(plain, {"fleet.rule=open-access"})));
        const Series grid = series_of(open);
        CHECK(grid["invader_stock"].back() == within(1e-4, 17'823));
        CHECK(grid["invader_removed"].back() ==
              within(1e-3, open.model().trajectory(open)["invader_removed"].back()));
    }

    TEST_CASE("a barrier keeps the refuge unless it fails") {
        const Scenario kept = crayfish_chain({"control.strategy=barriers"});
        const Series series = series_of(kept);
        CHECK(is_viable(series, kept));
        CHECK(series["invaded_share"].back() > 0.8);
        CHECK(series["control_cost"][0] == within(1e-9, 155'000));
        CHECK(series["control_cost"][1] == within(1e-9, 5000));
        for (const char* change : {"control.strategy=none", "control.barrier_failure=1"}) {
            const Scenario lost = crayfish_chain({"control.strategy=barriers", change});
            CHECK(series_of(lost)["native_stock"].back() == 0);
            CHECK_FALSE(is_viable(series_of(lost), lost));
        }
    }

    TEST_CASE("the plague passes down through a barrier that stops the crayfish") {
        Simulation simulation(crayfish_chain(
            and_also(release_in_the_refuge, {"invader.introduction_year=none", "time.years=5"})));
        simulation.run();
        CHECK(simulation.series()["invader_stock"][1] == 0);
        CHECK(simulation.series()["invader_stock"][2] > 300);
        CHECK(layer_at(simulation, "plague", {3150, 500}) == 1);
        CHECK(layer_at(simulation, "signal", {900, 1430}) == 0);
    }

    TEST_CASE("a guarded refuge is not trapped and grows logistically") {
        const double start = 37'697.0 / 344'880;
        CHECK(series_of(crayfish_chain({}))["refuge_density"].back() ==
              within(1e-3, 1 / (1 + (1 / start - 1) * std::exp(-0.045 * 9))));
    }

    TEST_CASE("eradication and restocking win back a refuge if they succeed") {
        const auto refuge = [](const char* success) {
            const Scenario scenario = crayfish_chain(and_also(
                release_in_the_refuge, {"control.strategy=eradication", "viability.from_year=5", success}));
            const Series series = series_of(scenario);
            CHECK(series["refuge_density"][3] == 0);
            CHECK(series["control_cost"][2] > 30'000 * 15);
            return std::pair(series["refuge_density"][4], is_viable(series, scenario));
        };
        const auto [restocked, viable] = refuge("control.eradication_success=1");
        CHECK(restocked == within(1e-9, 0.1));
        CHECK(viable);
        CHECK(refuge("control.eradication_success=0") == std::pair(0.0, false));
    }

    TEST_CASE("enforcement thins illegal releases by halves") {
        for (const auto& [strategy, expected] : {std::pair{"none", 1000.0}, {"enforcement", 250.0}}) {
            Simulation simulation(crayfish_chain(
                {std::string("control.strategy=") + strategy, "time.years=1", "invader.illegal_rate=1000"}));
            double releases = 0;
            while (!simulation.finished()) {
                simulation.step();
                releases += static_cast<double>(simulation.system().foundings().size());
            }
            CHECK(std::abs(releases - expected) < 4 * std::sqrt(expected));
        }
    }

    TEST_CASE("bad lakes and releases are named") {
        CHECK(has(refusal([] { crayfish_chain({"invader.introduction_lake=Top"}); }),
                  "The lakes are Top lake"));
        CHECK(has(refusal([] { crayfish_chain({"zones=none"}); }), "use = \"refuge\""));
        const auto moved = [](const char* y) {
            return Simulation(crayfish_chain(and_also(release_in_the_refuge, {y}))).system().warnings();
        };
        CHECK(has(moved("releases.1.y=1900").at(0), "\"Bucket\" was moved"));
        CHECK(has(refusal([&] { moved("releases.1.y=100"); }), "\"Bucket\" is"));
    }
}

TEST_SUITE("shrimp on the grid") {
    TEST_CASE("mixed shrimp follow the yearly map to the published steady state") {
        for (const char* rule : {"fleet.rule=open-access", "fleet.rule=most-viable"}) {
            const Series series =
                mixed_run_that_agrees("guiana-shrimp", {rule, "time.ticks_per_year=4"}, 1e-9);
            CHECK(series["native_stock"].back() == within(1e-4, 16'074));
            CHECK(std::floor(series["birds"].back()) == 478);
        }
        for (const char* change :
             {"control.strategy=effort-limit", "fleet.effort=0", "fleet.rule=least-viable"})
            mixed_run_that_agrees("guiana-shrimp", {change, "time.ticks_per_year=4", "time.years=8"}, 1e-9);
    }

    TEST_CASE("the published subsidy feeds 639 couples at the published cost") {
        const Series series = mixed_run_that_agrees(
            "guiana-shrimp", {"control.strategy=subsidy", "time.ticks_per_year=4"}, 1e-9);
        CHECK(series["birds"].back() == within(1e-3, 639));
        CHECK(series["control_cost"].back() == within(1e-3, 4913.78));
    }

    TEST_CASE("trawlers leave without the subsidy and the birds fall to their natural number") {
        const Series series = shrimp_run({"fleet.subsidy=-3"});
        CHECK(series["fishing_effort"].back() < 0.01);
        CHECK(series["birds"].back() == within(1e-3, 180));
    }

    TEST_CASE("zones move the discards and the birds follow") {
        const double as_it_is = shrimp_run({})["birds"].back();
        CHECK(shrimp_run({"control.strategy=draw-near"})["birds"].back() > as_it_is);
        CHECK(shrimp_run({"control.strategy=keep-away"})["birds"].back() < as_it_is);
        const Series beyond = shrimp_run({"control.strategy=keep-away", "zones.2.radius_m=100000"});
        CHECK(beyond["discards"].back() > 50);
        CHECK(beyond["birds"].back() == 180);
    }

    TEST_CASE("a fenced fleet trawls nowhere else") {
        Simulation simulation(shipped("guiana-shrimp", {"control.strategy=fence-in"}));
        simulation.run_year();
        const Grid& grid = simulation.system().bay().grid;
        const Field discards = simulation.system().layer("discards");
        double inside = 0;
        for (const Cell cell : grid.bay()) {
            const Point at = grid.centre(cell);
            inside += std::hypot(at.x - 290'000, at.y - 38'000) <= 70'000 ? discards[cell] : 0;
        }
        CHECK(inside * 16 / 1000 == within(1e-5, 5.78 * 24.2));
    }

    TEST_CASE("anchoring gives the lumped birds and costs while the stock stays even") {
        // A large fleet with little effect, so that chance averages out.
        const std::vector<std::string> light{"time.years=1", "fleet.effort=1000", "fleet.catchability=1e-9"};
        const Series series = shrimp_run(light);
        CHECK(series["birds"][0] == within(0.03, 180 + 2.135 * 5.78 * 1000));
        CHECK(series["fishery_margin"][0] == within(0.002, -641.893 * 1000));
        CHECK(shrimp_run(and_also(light, {"grid.anchored=false"}))["birds"][0] < series["birds"][0] / 2);
    }
}

}  // namespace baysim::test
