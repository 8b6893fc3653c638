#include <fmt/format.h>

#include "baysim/sim/base/installation.hpp"
#include "baysim/sim/input/table.hpp"
#include "baysim/sim/models/load.hpp"
#include "support/maps.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

Json answer_to(std::vector<std::string> words) {
    words.emplace_back("--json");
    const Outcome outcome = test::baysim(words);
    REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
    return outcome.json();
}

}  // namespace

TEST_SUITE("slow own bay") {
    TEST_CASE("inspect gives a raster's size and sum and draws it") {
        const Scratch folder;
        TestRaster{
            .nodata = -1,
            .bands = {[](Point) { return 9; }, [](Point at) { return at.x < utm_corner.x + 500 ? 2.5 : -1; }}}
            .write(folder / "a.tif");
        const Json read = answer_to({"inspect", folder / "a.tif", "--band", "2", "--out", folder / "look"});
        CHECK(read["columns"] == 20);
        CHECK(read["rows"] == 10);
        CHECK(read["valid_cells"] == 50);
        CHECK(read["sum"] == 125);
        CHECK(slurp(folder / "look/preview.png").starts_with("\x89PNG"));
        TestRaster()
            .of([](Point at) { return at.x < utm_corner.x + 500 ? 1 : -99.9; })
            .write(folder / "marked.tif");
        CHECK(answer_to({"inspect", folder / "marked.tif", "--nodata=-99.9"})["sum"] == 50);

        const Json table = answer_to(
            {"inspect", folder.write("t.csv", "Saison;Catch (t)\n1990–1991;1 200,5\n1991–1992;NA\n")});
        CHECK(table["fields"][0]["max"] == 1991);
        CHECK(table["fields"][1]["sum"] == 1200.5);
        CHECK(table["fields"][1]["missing"] == 1);
    }

    TEST_CASE("init copies each shipped scenario so that it stands alone") {
        const Scratch folder;
        for (const std::string& name : shipped_scenarios()) {
            answer_to({"init", folder / name, "--from", name});
            const Scenario copy = load_scenario(folder / name);
            const std::vector<std::string> prefixes{"native.",  "invader.growth", "fleet.",
                                                    "control.", "ports.",         "time."};
            CHECK(copy.fingerprint(prefixes) == shipped(name).fingerprint(prefixes));
            if (copy.has("bay.map"))
                CHECK(has(copy.text("bay.map"), std::filesystem::canonical(folder / name)));
        }
        CHECK(test::baysim({"init", folder / "saint-brieuc"}).status == 2);
    }

    TEST_CASE("from init on every command sees one mask and one starting map") {
        const Scratch folder;
        convert_shapes(folder.write("a.geojson", utm_geojson({{utm_rectangle(0, 0, 3000, 2000), "{}"},
                                                              {utm_rectangle(0, 2000, 1000, 3000), "{}"}})),
                       folder / "la côte.shp");
        folder.write("survey.csv",
                     "Year;X;Y;Cover "
                     "(%)\n2019;520550;5385550;60\n2019;522550;5386550;2,5\n2019;520550;5387550;0\n2021;"
                     "520550;5385550;70\n");
        folder.write("ports.csv", "Name,x,y\nQuay,521500,5384900\n");
        const Json made = answer_to({"init", folder / "ma baie", "--map", folder / "la côte.shp", "--survey",
                                     folder / "survey.csv", "--ports", folder / "ports.csv", "--cell", "100",
                                     "--set", "time.years=2", "--set", "grid.stochastic=false"});
        CHECK(made["habitat_km2"] == 7);
        const std::string scenario = folder / "ma baie/scenario.toml";
        CHECK(load_scenario(scenario).integer("time.first_year") == 2019);
        CHECK(load_scenario(scenario).number("native.capacity") == within(0.01, 54'252 * 7 / 810.0));

        for (const std::string command : {"run", "lumped", "ensemble"}) {
            std::vector<std::string> words{command, scenario, "--out", folder / command};
            if (command == "ensemble") words.insert(words.end(), {"--runs", "2"});
            const Json result = answer_to(words);
            if (command != "lumped") CHECK(result["habitat_km2"] == 7);
            if (command == "ensemble") continue;
            const InputTable series = InputTable::read(folder / command / "series.csv");
            CHECK(series.complete_numbers(series.column({"invaded_share"}))[0] ==
                  within(1e-6, made["invaded_share"]));
        }
        const Json first_map = answer_to({"inspect", folder / "run/maps/cover-0001.tif"});
        CHECK(first_map["valid_cells"] == 700);
        CHECK(first_map["sum"].get<double>() / 700 == within(1e-6, made["invaded_share"]));
        for (const auto& entry : std::filesystem::recursive_directory_iterator(folder / "ensemble")) {
            if (has(entry.path(), "probability.tif"))
                CHECK(answer_to({"inspect", entry.path()})["valid_cells"] == 700);
        }

        answer_to({"run", folder / "run/scenario.toml", "--out", folder / "again"});
        for (const char* file : {"series.csv", "summary.json", "scenario.toml", "maps/cover-0002.tif"})
            CHECK(slurp(folder / "again" / file) == slurp(folder / "run" / file));
    }

    TEST_CASE("a date between ticks is placed and a map between years is refused") {
        const Scratch folder;
        const Scenario scenario = scenario_in(folder,
                                              "time.ticks_per_year = 12\nbay.cell_m = 1000\nevents = [{ year "
                                              "= 1, day = 45, fleet.effort = 0 }]");
        CHECK(has(said_of(scenario),
                  "events.1: day 45 falls within tick 2, so it acts as that tick opens, on day 31"));
        CHECK(has(test::baysim({"run", folder / "scenario.toml", "--set", "output.map_years=1.5"}).err,
                  "1.5 is not a whole number"));
    }
}
