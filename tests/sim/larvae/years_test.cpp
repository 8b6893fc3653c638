#include <fmt/format.h>

#include "baysim/sim/base/archives.hpp"
#include "baysim/sim/engine/model.hpp"
#include "baysim/sim/scenario/geography.hpp"
#include "baysim/world/gis/rasters.hpp"
#include "support/bays.hpp"
#include "support/maps.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

std::string following(const std::filesystem::path& table, const std::string& key,
                      const std::string& more = "") {
    return fmt::format("by_year=[{{file='{}', key='{}'{}}}]", table.string(), key, more);
}

std::vector<double> values_by_year(const Scenario& scenario, const std::string& key) {
    std::vector<double> values;
    for (Simulation run(scenario); !run.finished(); values.push_back(run.current().number(key)))
        run.run_year();
    return values;
}

/// Whether a run that is saved after so many ticks, and loaded, ends as one that went straight on.
bool resumes_alike(const Scenario& scenario, int ticks) {
    Simulation whole(scenario);
    for (int tick = 0; tick < ticks; ++tick) whole.step();
    Simulation resumed(scenario);
    load_bytes(save_bytes([&](Archive& archive) { archive(whole); }), "a run",
               [&](Archive& archive) { archive(resumed); });
    whole.run();
    resumed.run();
    return whole.state_hash() == resumed.state_hash();
}

}  // namespace

TEST_SUITE("slow years") {
    TEST_CASE("a number follows a column of a table by year") {
        const Scratch folder;
        const auto table = folder.write(
            "effort.csv", "Année;Effort (h);Température\n2002;100;12,5\n2003;NA;13\n2004;300;14\n");
        const auto bay = [&](std::vector<std::string> changes) {
            changes.insert(changes.begin(), {"time.first_year=2001", "time.years=5", "grid.anchored=false"});
            return small_bay(changes);
        };
        const Scenario fished = bay({following(table, "fleet.effort", ", column='effort'")});
        CHECK(values_by_year(fished, "fleet.effort") == std::vector<double>{330, 100, 100, 300, 300});
        CHECK(run_to_end(fished).rows() ==
              run_to_end(bay({"events=[{year=2002, fleet.effort=100}, {year=2004, fleet.effort=300}]"}))
                  .rows());
        CHECK(run_to_end(fished)["fishing_effort"][3] == within(0.01, 300));
        CHECK(values_by_year(fished.with("by_year.1.between", "line"), "fleet.effort")[2] == 200);
        CHECK(has(
            said_of(fished),
            "Before year 2 (2002) it has the scenario's value. After year 4 (2004) it keeps the last value"));
        CHECK(resumes_alike(fished, 130));

        // An action outlasts the table.
        CHECK(values_by_year(bay({following(table, "fleet.effort", ", column='effort'"),
                                  "events=[{year=3, fleet.effort=50}]"}),
                             "fleet.effort") == std::vector<double>{330, 100, 50, 50, 50});

        const Scenario warming = bay(
            {"invader.growth=0.125", following(table, "invader.growth",
                                               ", column='temperature', as='factor', scale=0.5, offset=-5")});
        CHECK(values_by_year(warming, "invader.growth") ==
              std::vector<double>{0.125, 0.15625, 0.1875, 0.25, 0.25});
        CHECK(values_by_year(warming.with("invader.growth", 0.25), "invader.growth").back() == 0.5);
        CHECK(resumes_alike(warming, 130));

        const auto cause = [&](const std::vector<std::string>& changes) {
            return refusal([&] { Simulation(bay(changes)).now(); });
        };
        CHECK(has(cause({following(table, "fleet.effort")}), "choose one of the table's columns"));
        CHECK(has(cause({following(table, "bay.cell_m", ", column='effort'")}),
                  "not a number that can change during a run"));
        CHECK(has(cause({following(table, "fleet.effort", ", column='effort', offset=-200")}),
                  "effort.csv:2: column \"Effort (h)\": fleet.effort is -100"));
        CHECK(has(cause({following(table, "fleet.effort", ", column='effort'"), "time.first_year=1"}),
                  "set time.first_year"));
        CHECK(has(cause({following(folder.write("twice.csv", "year,effort\n1,5\n1,6\n"), "fleet.effort")}),
                  "1 has a row already"));
        CHECK(has(
            said_of(bay({following(folder.write("days.csv", "year,effort (days)\n1,5\n"), "fleet.effort")})),
            "gives \"effort (days)\" in days"));
        CHECK_FALSE(has(said_of(fished), "gives \""));
    }

    TEST_CASE("in every model a table acts as events do") {
        const Scratch folder;
        const auto table = folder.write("factors.csv", "year,factor\n2,0.5\n");
        for (const std::string name : {"salmon-river", "crayfish-lake", "guiana-shrimp"}) {
            CAPTURE(name);
            const Scenario plain = shipped(name, {"time.years=3", "events=none"});
            const Series followed = run_to_end(shipped(
                name, {"time.years=3", "events=none", following(table, "native.growth", ", as='factor'")}));
            CHECK(followed.rows() ==
                  run_to_end(plain.with("events.1.year", 2.0)
                                 .with("events.1.native.growth", plain.number("native.growth") / 2))
                      .rows());
            CHECK(followed.rows() != run_to_end(plain).rows());
        }
    }

    TEST_CASE("a moving stock on half the habitat grows as on half the capacity") {
        const Scratch folder;
        for (const std::string name : {"salmon-river", "crayfish-lake", "guiana-shrimp"}) {
            CAPTURE(name);
            Scenario plain = shipped(name, {"time.years=3", "events=none", "control.strategy=none"});
            Cache cache;
            const std::shared_ptr<const Bay> bay = shared_bay(plain, cache);
            Field half = read_field(plain, "bay.habitat", bay->grid, non_negative);
            for (float& quality : half) quality /= 2;
            const std::string map =
                folder.write("half.tif", gis::to_geotiff(bay->grid.to_raster(half), "", ""));
            const Scenario later =
                plain.with("maps_by_year.1.year", 2.0).with("maps_by_year.1.bay.habitat", map);
            CHECK(resumes_alike(later, 3 * later.integer("time.ticks_per_year") / 2));
            CHECK(run_to_end(later)["native_stock"].back() < run_to_end(plain)["native_stock"].back());
            if (plain.model().name != "discards") continue;
            // With no fleet, nothing but growth depends on the habitat.
            plain.set("fleet.catchability", 1e-12);
            CHECK(run_to_end(plain.with("maps_by_year.1.year", 1.0)
                                 .with("maps_by_year.1.bay.habitat", map))["native_stock"]
                      .back() ==
                  within(1e-4, run_to_end(plain.with("native.capacity",
                                                     plain.number("native.capacity") / 2))["native_stock"]
                                   .back()));
        }
    }

    TEST_CASE("habitat and currents change by year from a map for each") {
        const Scratch folder;
        TestRaster{}.of([](Point) { return 4; }).write(folder / "even.tif");
        TestRaster{}
            .of([](Point at) { return at.x < utm_corner.x + 1000 ? 0 : 6; })
            .write(folder / "east.tif");
        TestRaster{}.of([](Point) { return 0.001; }).write(folder / "current.tif");
        const std::string bay =
            "bay.map = 'even.tif'\ntime = {years = 24, first_year = 2001, ticks_per_year = "
            "12}\ncontrol.strategy = 'none'\nfleet.effort = 0\n"
            "invader.initial_share = 0\nnative = {capacity = 1000, initial = 1000, growth = 1}\n";
        const std::string years =
            "maps_by_year = [{year = 2003, bay.habitat = 'east.tif'}, {year = 2, dispersal.current_east_map "
            "= 'current.tif'}]\n";
        const Scenario scenario = scenario_in(folder, bay + "bay.habitat = 'even.tif'\n" + years);
        Simulation run(scenario);
        run.run_year();
        CHECK(fishery_of(run).spreading().mean_drift_m == 0);
        run.run_year();
        CHECK(fishery_of(run).spreading().mean_drift_m == within(1e-4, 0.001 * 45 * 86'400));
        run.step();
        for (const Balance& balance : run.system().balances())
            CHECK(balance.in_cells == doctest::Approx(balance.by_ledger));
        run.run();
        const std::vector<double> stock = run.series()["native_stock"];
        CHECK(stock[2] == within(1e-5, 1000));
        // The logistic's own solution, from 1,000 t towards 750.
        CHECK(stock[3] == within(1e-4, 750 / (1 - 0.25 * std::exp(-1))));
        CHECK(stock.back() == within(1e-4, 750));
        CHECK(layer_at(run, "native", 500, 500) < 1e-3);
        CHECK(layer_at(run, "habitat", 1500, 500) == 1.5);
        for (const int ticks : {0, 24, 30})
            CHECK(resumes_alike(scenario.with("maps_by_year.1.year", ticks == 0 ? 1.0 : 3.0), ticks));

        CHECK(has(refusal([&] { Simulation(scenario_in(folder, bay + years)).now(); }),
                  "give bay.habitat too"));
        CHECK(has(
            refusal([&] {
                Simulation(scenario_in(folder, bay + "maps_by_year = [{year = 2, fleet.effort = 1}]")).now();
            }),
            "follows a table in [[by_year]]"));
    }
}
