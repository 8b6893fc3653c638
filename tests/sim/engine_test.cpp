#include <cmath>

#include "baysim/sim/base/archives.hpp"
#include "baysim/sim/models/load.hpp"
#include "baysim/sim/scenario/save.hpp"
#include "support/bays.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

/// Every process at once.
Scenario busy_bay(const std::string& more = "seed=1") {
    const std::string events = R"(events=[
        {year=2, tick=10, paint="outbreak", x=[500,2000], y=[500,900], radius_m=200},
        {year=2, day=200, control.strategy="front", control.dredgers=3},
        {year=3, paint="closure", x=4000, y=4000, radius_m=900},
        {year=3, tick=5, paint="dredging", x=900, y=600, radius_m=500}])";
    return small_bay({"time.years=4", "native.noise=0.4", "native.noise_autocorrelation=0.5",
                      "native.larval_range_m=2000", "dispersal.kernel=0.3", "dispersal.mixed=0.1",
                      "dispersal.current_east=0.001", "dispersal.boundary=leaking",
                      "control.native_damage=0.5", "control.reseeding=0.1", "control.dredgers=2",
                      "survey.enabled=true", "measures.land_invader=0.3", "measures.close_above=0.6",
                      "responses.effort=0.2", events, more});
}

std::string final_hash(const Scenario& scenario) {
    Simulation simulation(scenario);
    simulation.run();
    return simulation.state_hash();
}

}  // namespace

TEST_SUITE("engine") {
    TEST_CASE("the ledger balances at every tick") {
        for (const char* mode : {"grid.stochastic=true", "grid.stochastic=false", "grid.site_m2=10000"}) {
            Simulation simulation(busy_bay(mode));
            double worst = 0;
            while (!simulation.finished()) {
                simulation.step();
                for (const Balance& balance : simulation.system().balances())
                    worst = std::max(worst, std::abs(balance.in_cells / balance.by_ledger - 1));
            }
            CHECK(worst < 1e-6);
        }
    }

    TEST_CASE("one seed gives one state and another seed another and watching changes nothing") {
        Simulation watched(busy_bay());
        watched.watch();
        while (!watched.finished()) {
            watched.step();
            for (const Layer& layer : watched.system().layers()) watched.system().layer(layer.name);
        }
        CHECK(watched.state_hash() == final_hash(busy_bay()));
        CHECK(watched.state_hash() != final_hash(busy_bay("seed=2")));
    }

    TEST_CASE("a run saved at any tick goes on to the same state") {
        const auto cache = std::make_shared<Cache>();
        const Scenario scenario = busy_bay();
        const std::string expected = final_hash(scenario);
        Simulation first(scenario, cache);
        for (const int tick : {0, 1, 52, 61, 62, 85, 104, 110, 207, 208}) {
            while (first.now().index < tick) first.step();
            Simulation second(scenario, cache);
            load_bytes(save_bytes([&](Archive& archive) { archive(first); }), "saved",
                       [&](Archive& archive) { archive(second); });
            second.run();
            CHECK(second.state_hash() == expected);
        }
    }

    TEST_CASE("a saved scenario reads back to the same run") {
        const Scenario scenario = busy_bay();
        const Scenario again = parse_scenario(to_toml(scenario), "again.toml");
        CHECK(to_toml(again) == to_toml(scenario));
        CHECK(final_hash(again) == final_hash(scenario));
    }

    TEST_CASE("events act at their dates and cannot change what is fixed") {
        const Series series = run_to_end(small_bay(
            {R"(events=[{year=3, control.strategy="none"}, {year=5, paint="outbreak", x=0, y=0, radius_m=1e5}])"}));
        CHECK(series["invader_removed"][1] > 0);
        CHECK(series["invader_removed"][2] == 0);
        CHECK(series["invaded_share"][4] < 0.5);
        CHECK(series["invaded_share"][5] == 1);
        CHECK(has(refusal([] { Simulation(small_bay({"events=[{year=3, bay.cell_m=50}]"})).now(); }),
                  "cannot change during a run"));
        CHECK(has(
            refusal([] { Simulation(small_bay({R"(events=[{year=9, control.strategy="best"}])"})).now(); }),
            "unknown strategy"));
        CHECK(
            has(refusal([] { Simulation(small_bay({"events=[{year=3, tick=53, fleet.effort=1}]"})).now(); }),
                "only 52 ticks"));
    }

    TEST_CASE("edge cases run and give finite numbers") {
        for (const char* change :
             {"invader.initial_share=0", "invader.initial_share=1", "native.initial=0", "fleet.effort=0",
              "fleet.vessels=1", "time.ticks_per_year=1", "bay.cell_m=6000", "invader.growth=50",
              "native.initial=1e5", "control.cost=0", "control.elasticity=3", "fleet.classes=[]",
              "control.stages=[]"}) {
            CAPTURE(std::string(change));
            const Series series = run_to_end(small_bay({"time.years=3", change}));
            for (const auto& year : series.rows()) CHECK(std::isfinite(sum_of(year)));
        }
    }
}
