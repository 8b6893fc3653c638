#include <cmath>

#include "baysim/sim/engine/model.hpp"
#include "baysim/sim/report/reports.hpp"
#include "baysim/sim/scenario/ranges.hpp"
#include "baysim/sim/studies/runner.hpp"
#include "baysim/world/gis/rasters.hpp"
#include "support/bays.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

Findings checked(const std::vector<std::string>& changes,
                 const std::vector<std::string>& perturbations = {}) {
    Findings findings =
        findings_of(check_against_lumped(shipped("saint-brieuc", changes), {12, 0, perturbations}));
    MESSAGE("largest error ", findings.summary["largest_error"].get<double>());
    return findings;
}

/// The means over replicates of the last year's invaded share, native stock and catch.
std::vector<double> last_year(const Scenario& ranged, std::uint64_t runs) {
    const Scenario scenario = chance_only(ranged);
    const Tally tally = run_study({scenario, {{"", scenario}}, runs, Study::Detail::series}, "");
    std::vector<double> means;
    for (const char* column : {"invaded_share", "native_stock", "native_catch"})
        means.push_back(tally.arm(0).series.back().at(Series(SeriesWords{}).index(column)).mean());
    return means;
}

}  // namespace

TEST_SUITE("slow mixed limit") {
    TEST_CASE("the mixed limit is within 1 percent of the lumped solution without control") {
        CHECK_FALSE(checked({"control.strategy=none"}).failed);
    }

    TEST_CASE("the mixed limit holds with the paper's programme") { CHECK_FALSE(checked({}).failed); }

    TEST_CASE("the mixed limit holds on a budget of hours and with all spread by fishing") {
        CHECK_FALSE(
            checked({"control.stages=[{hours=150}]", "invader.growth=0", "invader.spread_by_fishing=6e-6"})
                .failed);
    }

    TEST_CASE("the mixed limit holds with elasticity 2 on a budget of hours") {
        CHECK_FALSE(checked({"control.elasticity=2", "control.catchability=9.237e-10", "bay.cell_m=200",
                             "control.stages=[{hours=200}]"})
                        .failed);
    }

    TEST_CASE("the mixed limit holds for expected values") {
        CHECK_FALSE(checked({"grid.stochastic=false"}).failed);
    }

    TEST_CASE("check fails when a rate is off by a little") {
        CHECK(checked({"control.strategy=none"}, {"invader.growth=0.026"}).failed);
        const Outcome outcome = test::baysim({"check", "saint-brieuc", "--runs", "4", "--real-runs", "1",
                                              "--perturb", "fleet.catchability=7.12e-5", "--json"});
        CHECK(outcome.status == 1);
        CHECK(outcome.json()["passed"] == false);
        CHECK(outcome.json()["mixed"][0]["error"].get<double>() < -0.02);
        CHECK(outcome.json()["real"].size() == 3);
    }
}

TEST_SUITE("slow Saint-Brieuc") {
    TEST_CASE("the anchored bay lands 4024 t in its first year and does not collapse") {
        Simulation simulation(shipped("saint-brieuc", {"control.strategy=none", "time.years=31"}));
        simulation.run();
        const Series& series = simulation.series();
        const Series lumped = simulation.scenario().model().trajectory(simulation.scenario());
        MESSAGE("first catch ", series["native_catch"][0], ", stock after 30 years ",
                series["native_stock"][30]);
        CHECK(simulation.system().bay().grid.bay_km2() == within(0.01, 810));
        CHECK(series["native_catch"][0] == within(0.03, 4024));
        CHECK(2000 * series["native_catch"][0] - series["fishery_margin"][0] == within(0.03, 113 * 7500));
        // The year's 600 clumps give its growth a standard deviation of about 3%.
        CHECK(series["invader_stock"][1] - 250'000 == within(0.1, lumped["invader_stock"][1] - 250'000));
        CHECK(series["native_stock"][30] > 0.75 * lumped["native_stock"][30]);
    }

    TEST_CASE("anchoring is the same for every strategy and seed and measure") {
        const auto anchors = [](const std::vector<std::string>& changes) {
            std::vector<double> factors;
            for (const Figure& anchor : Simulation(shipped("saint-brieuc", changes)).system().anchors())
                factors.push_back(anchor.value);
            return factors;
        };
        CHECK(anchors({}).size() == 5);
        CHECK(anchors({}) == anchors({"control.strategy=front", "seed=9", "measures.close_above=0.2",
                                      "measures.land_invader=1"}));
    }

    TEST_CASE("anchoring warns of a rate that it cannot reach and not of luck") {
        CHECK(Simulation(shipped("saint-brieuc-1974")).system().warnings().empty());
        const Simulation creeping(
            shipped("saint-brieuc-1974", {"dispersal.larval=0", "dispersal.creep_m=0.1"}));
        REQUIRE(creeping.system().warnings().size() == 1);
        CHECK(has(creeping.system().warnings()[0], "natural spread"));
    }

    TEST_CASE("30-year means agree at 100 m and 200 m from the same starting map") {
        const Scratch scratch;
        const Simulation start(shipped("saint-brieuc"));
        const auto map = scratch.write(
            "cover.tif",
            gis::to_geotiff(start.system().bay().grid.to_raster(start.system().layer("cover")), "", ""));
        for (const char* strategy : {"none", "densest-first"}) {
            const Scenario fine = shipped("saint-brieuc", {"time.years=31", "invader.map=" + map.string()})
                                      .with("control.strategy", strategy);
            const std::vector<double> at_100 = last_year(fine, 4);
            const std::vector<double> at_200 = last_year(fine.with("bay.cell_m", 200.0), 4);
            for (std::size_t i = 0; i < at_100.size(); ++i) {
                MESSAGE("200 m over 100 m ", at_200[i] / at_100[i]);
                CHECK(at_200[i] == within(0.05, at_100[i]));
            }
        }
    }

    TEST_CASE("the 1974 outbreak covers a quarter of the bay by 1994") {
        const double share = last_year(shipped("saint-brieuc-1974", {"time.years=21"}), 12)[0];
        MESSAGE("share in 1994 ", share);
        CHECK(share == within(0.08, 0.25));
    }
}
