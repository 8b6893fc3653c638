#include "baysim/sim/base/installation.hpp"
#include "baysim/sim/models/load.hpp"
#include "baysim/sim/report/cautions.hpp"
#include "baysim/sim/report/reports.hpp"
#include "baysim/sim/scenario/identity.hpp"
#include "baysim/world/gis/rasters.hpp"
#include "support/bays.hpp"
#include "support/support.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

std::string warnings_of(const Findings& findings) {
    return findings.summary.value("warnings", Json::array()).dump();
}
std::string warnings_of_a_run(const Scenario& scenario) {
    return warnings_of(findings_of_a_run(scenario, std::nullopt));
}

}  // namespace

TEST_SUITE("words") {
    TEST_CASE("the viewer and priority show one value of clearing") {
        const Scenario bay = small_bay({R"(events=[{year=4, fleet.effort=200}])"});
        Simulation simulation(bay);
        const Grid& grid = simulation.system().bay().grid;
        const Field shown = simulation.system().layer("priority");
        CHECK(findings_of(map_priorities(bay, {})).files.at("value.tif") ==
              gis::to_geotiff(grid.to_raster(shown), "Value of clearing", "EUR/ha"));

        // Later it is worked out from the bay as it then is, for the years that are left.
        for (int year = 0; year < 6; ++year) simulation.run_year();
        const double later = sum_of(simulation.system().layer("priority"));
        CHECK(later > 0);
        CHECK(later < 0.5 * sum_of(shown));
        simulation.run();
        CHECK(sum_of(simulation.system().layer("priority")) == 0);
    }

    TEST_CASE("a run gives the extent beside the mean cover") {
        Simulation simulation(small_bay());
        const Field cover = simulation.system().layer("cover");
        const auto reached =
            std::count_if(cover.begin(), cover.end(), [](float share) { return share >= 0.05F; });
        simulation.run();
        CHECK(simulation.series()["invaded_extent"][0] == within(1e-9, static_cast<double>(reached) / 3600));
        // One invaded cell of 25 m in every hectare is 6% cover throughout.
        const Scratch scratch;
        const Simulation fine(small_bay({"bay.cell_m=25"}));
        const Grid& grid = fine.system().bay().grid;
        Field specks = grid.field();
        for (const Cell cell : grid.bay())
            specks[cell] = grid.column(cell) % 4 == 0 && grid.row(cell) % 4 == 0 ? 1 : 0;
        const std::string map = scratch.write("specks.tif", gis::to_geotiff(grid.to_raster(specks), "", ""));
        CHECK(run_to_end(small_bay(
                  {"bay.cell_m=25", "time.years=1", "invader.map=" + map}))["invaded_extent"][0] == 1);
        const std::string said = to_text(findings_of_a_run(small_bay(), std::nullopt));
        CHECK(has(said, "the mean cover goes from 25.0%"));
        CHECK(has(said, "5% cover or more"));
        CHECK_FALSE(has(said, "invaded share"));
    }

    TEST_CASE("every key that takes a year takes the calendar's") {
        const auto dated = [](int offset) {
            return small_bay(
                {"time.first_year=1974", fmt::format("control.start_year={}", 3 + offset),
                 fmt::format("control.stages=[{{years=2, tonnes=500}}, {{start_year={}, hold=true}}]",
                             7 + offset),
                 fmt::format("events=[{{year={}, fleet.effort=200}}]", 5 + offset),
                 fmt::format(
                     R"(zones=[{{name="Shut", use="close", x=0, y=0, radius_m=3000, start_year={}, end_year={}}}])",
                     2 + offset, 4 + offset),
                 fmt::format("output.map_years={}", 6 + offset)});
        };
        const Scratch scratch;
        const auto files = to_files(findings_of_a_run(dated(1973), CheckpointOptions{scratch / "out"}));
        CHECK(files.at("series.csv") == to_files(findings_of_a_run(dated(0), std::nullopt)).at("series.csv"));
        CHECK(run_to_end(dated(1973))["invader_removed"][2] > 0);
        CHECK(files.contains("maps/cover-0006.tif"));
        CHECK(has(files.at("series.csv"), ",calendar_year\n"));
        CHECK(files.at("series.csv").ends_with(",1983\n"));

        const auto lake = [](const char* year) {
            return run_to_end(shipped(
                "crayfish-lake",
                {"time.years=4", "time.first_year=1970", "invader.introduction_year=" + std::string(year),
                 fmt::format(R"(releases=[{{name="Pond", x=450, y=1600, number=99, year={}}}])", year)}));
        };
        CHECK(lake("1972").rows() == lake("3").rows());
        CHECK(lake("1972")["invader_stock"][2] >= 5099);
    }

    TEST_CASE("a date that never comes is named") {
        CHECK(warnings_of_a_run(small_bay({"time.first_year=1974", "control.start_year=1980"})) == "[]");
        for (const auto& [changes, words] : std::vector<std::pair<std::vector<std::string>, std::string>>{
                 {{"time.first_year=1974", "control.start_year=1985"},
                  "control.start_year is 1985, after the run's end in year 10 (1983)"},
                 {{"time.first_year=1974", "control.start_year=1970"}, "The run is from 1974 to 1983"},
                 {{"control.start_year=1985"}, "set time.first_year"},
                 {{"events=[{year=11, fleet.effort=1}]"}, "events.1.year is 11"},
                 {{"viability.from_year=11"}, "only the last year is judged"},
                 {{R"(variants=[{name="late", control.start_year=40}])"},
                  "variants.1.control.start_year is 40"}})
            CHECK(has(warnings_of_a_run(small_bay(changes)), words));
    }

    TEST_CASE("a key that anchoring offsets is named when the command line gives it") {
        const std::string words = "Anchoring takes fleet.steaming_cost as part of how the bay is";
        CHECK(has(warnings_of_a_run(small_bay({"fleet.steaming_cost=250"})), words));
        CHECK_FALSE(
            has(warnings_of_a_run(small_bay({"fleet.steaming_cost=250", "grid.anchored=false"})), words));
    }

    TEST_CASE("a scenario that extends an anchored one can drop its factors") {
        const Scenario kept =
            parse_scenario("model = 'space-competition'\n[anchors]\ncost = 2\n", "kept.toml");
        REQUIRE(kept.has("anchors.cost"));
        const Scratch folder;
        const std::string parent =
            folder.write("parent.toml", resolved_files(kept).at("scenario.toml")).string();
        CHECK_FALSE(parse_scenario(fmt::format("format = 1\nextends = '{}'\nanchors = 'none'\n", parent),
                                   "child.toml")
                        .has("anchors.cost"));
    }

    TEST_CASE("cells that close a channel are too coarse, whatever else allows them") {
        const auto advice = [](const char* name, double cell_m) {
            const Scenario scenario = load_scenario(name).with("bay.cell_m", cell_m);
            return fmt::format("{}", fmt::join(too_coarse(scenario, Simulation(scenario).system()), " "));
        };
        CHECK(has(advice("salmon-river", 500), "narrow channels"));
        CHECK(has(advice("salmon-river", 1000), "Set bay.cell_m to 250 or less"));
        CHECK(has(advice("crayfish-lake", 50), "Set bay.cell_m to 25 or less"));
    }

    TEST_CASE("a budget that is left unspent is reported with its reason") {
        const std::string budget = "control.stages=[{money=20000}]";
        CHECK(warnings_of_a_run(small_bay({budget})) == "[]");
        CHECK(warnings_of_a_run(small_bay()) == "[]");
        const Scenario even = small_bay({budget, "invader.pattern=uniform", "control.strategy=front"});
        const std::string idle =
            "With front, 100% of the budget was left unspent: the strategy found no ground";
        CHECK(has(warnings_of_a_run(even), idle));
        const std::string compared = warnings_of(findings_of(
            conduct_study(even, {"compare", 2, {"front", "densest-first"}}, std::nullopt, std::nullopt)));
        CHECK(has(compared, idle));
        CHECK_FALSE(has(compared, "densest-first"));
        for (const auto& [changes, reason] : std::vector<std::pair<std::vector<std::string>, std::string>>{
                 {{budget, "control.max_hours=7"}, "control.max_hours"},
                 {{budget, "control.mobilisation_cost=30000"}, "would not pay for a trip"},
                 {{budget, "control.strategy=shadow-price", "control.cost=1e6"},
                  "worth the cost of dredging"},
                 {{budget, "invader.initial_share=0"}, "none of the invader was left"},
                 {{budget, "control.stages.1.trigger_share=0.9"}, "trigger_share"},
                 {{budget, "control.stages.1.hold=true"}, "holding the cover"},
                 {{"control.stages=[{money=1e7}]", "control.months=6", "control.pump_rate=1"},
                  "control.months"},
                 {{"control.stages=[{hold=true}]", "invader.pattern=uniform", "control.strategy=front"},
                  "found no ground"}})
            CHECK(warnings_of_a_run(small_bay(changes)).find(reason) != std::string::npos);
    }

    TEST_CASE("a cell or a tick that is too coarse is named with a size that would do") {
        for (const std::string& name : shipped_scenarios())
            CHECK_FALSE(has(warnings_of_a_run(shipped(name, {"time.years=1"})), "too coarse"));
        const std::string said = warnings_of_a_run(small_bay({"bay.cell_m=500", "invader.patch_m=2000"}));
        CHECK(has(said, "A cell of 500 m is too coarse for control.aim_m"));
        CHECK(has(said, "Set bay.cell_m to 200 or less"));

        const Scenario salmon = shipped("salmon-river", {"time.years=40"});
        const std::string slow = warnings_of_a_run(salmon.with("time.ticks_per_year", 1.0));
        const std::string advice = "Set time.ticks_per_year to ";
        REQUIRE(has(slow, advice));
        const Scenario advised =
            salmon.with("time.ticks_per_year", std::stod(slow.substr(slow.find(advice) + advice.size())));
        CHECK(warnings_of_a_run(advised) == "[]");
        const auto value = [](const Scenario& scenario) {
            const Scenario steady = scenario.with("escapes.large_share", 0.0);
            return npv(run_to_end(steady), steady);
        };
        CHECK(value(advised) == within(0.02, value(salmon)));
    }

    TEST_CASE("a change that cannot act is named") {
        CHECK(has(warnings_of_a_run(small_bay({"events=[{year=2, control.catchability=0.01}]"})),
                  "Changing control.catchability does nothing"));
    }

    TEST_CASE("only a comment that says so makes a value published") {
        const auto basis = [](const std::string& line) {
            return parse_scenario("model = \"space-competition\"\n[native]\n" + line, "bay.toml")
                .find("native.price")
                ->basis;
        };
        for (const char* line :
             {"price = 7 # published", "price = 7 #published: Table 2", "price = 7 # Published by Ifremer"})
            CHECK_MESSAGE(basis(line) == Basis::published, line);
        for (const char* line : {"price = 7 # published? no, my guess", "price = 7 # published: no",
                                 "price = 7 # not # published", "price = 7 # unpublished",
                                 "price = 7 # publishedish", "price = 7"})
            CHECK_MESSAGE(basis(line) == Basis::assumed, line);
        CHECK(parse_scenario("model = \"space-competition\"\nnative = {name = \"# published\", price = 7}",
                             "bay.toml")
                  .find("native.price")
                  ->basis == Basis::assumed);
    }
}

TEST_SUITE("slow words") {
    TEST_CASE("check passes at full cover and blames chance only where it could be chance") {
        for (const char* strategy : {"control.strategy=none", "control.strategy=densest-first"})
            CHECK_FALSE(findings_of(check_against_lumped(
                                        shipped("saint-brieuc", {"invader.initial_share=1", "bay.cell_m=200",
                                                                 "time.years=20", strategy}),
                                        {4, 0, {}}))
                            .failed);
        const auto verdict = [](const Scenario& scenario, const std::vector<std::string>& perturbations) {
            const Findings findings = findings_of(check_against_lumped(scenario, {6, 0, perturbations}));
            CHECK(findings.failed);
            return std::get<Paragraph>(findings.blocks.front()).text;
        };
        CHECK(
            has(verdict(shipped("saint-brieuc", {"bay.cell_m=400", "time.years=20"}), {"native.growth=0.7"}),
                "agree too well for that to be chance"));
        CHECK(has(verdict(small_bay({"bay.width_m=1500", "bay.height_m=1500", "fleet.effort=30",
                                     "fleet.catchability=0.017", "control.strategy=none"}),
                          {}),
                  "chance alone"));
    }
}
