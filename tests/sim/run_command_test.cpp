#include "baysim/sim/base/text.hpp"
#include "baysim/world/gis/rasters.hpp"
#include "support/bays.hpp"
#include "support/folders.hpp"

using namespace baysim;
using namespace baysim::test;

TEST_SUITE("slow run command") {
    TEST_CASE("run writes the contract's files and its scenario reruns to the same bytes") {
        const Scratch scratch;
        const Outcome first =
            test::baysim({"run", "saint-brieuc", "--set", "time.years=3", "--set", "output.map_years=2",
                          "--seed", "7", "--out", scratch / "a", "--json"});
        REQUIRE(first.status == 0);
        CHECK(first.out == slurp(scratch / "a/summary.json"));
        CHECK(first.json()["habitat_km2"].get<double>() == within(0.01, 810));
        CHECK(first.json()["state_hash"].get<std::string>().size() == 16);
        const std::vector<std::string> lines = split(slurp(scratch / "a/series.csv"), '\n');
        CHECK(lines.at(0).starts_with(
            "year,native_stock,invader_stock,invaded_share,native_catch,invader_removed,fishing_effort,"
            "control_effort,fishery_margin,control_cost,net_benefit"));
        double npv = 0;
        for (std::size_t year = 1; year <= 3; ++year)
            npv += std::stod(split(lines.at(year), ',').at(10)) / std::pow(1.05, year);
        CHECK(first.json()["npv"].get<double>() == within(1e-12, npv));

        // A cell is a hectare, so each map adds up to its total in the series.
        for (const auto& [layer, column, scale] : {std::tuple{"cover", 3U, 80'773.0},
                                                   {"native", 1U, 1.0},
                                                   {"fishing", 6U, 1.0},
                                                   {"dredging", 7U, 1.0}}) {
            const auto file = scratch / ("a/maps/" + std::string(layer) + "-0002.tif");
            const auto map = gis::open_geotiff({file});
            const Frame frame = gis::frame_over(map->box(), map->cell_width(), map->projection);
            CHECK(frame.north_west.x == 249'000);
            CHECK(frame.north_west.y == 6'884'000);
            CHECK(has(frame.projection, "Lambert-93"));
            double sum = 0;
            for (const float value : gis::read_raster(file, frame).values)
                sum += std::isnan(value) ? 0 : value;
            CHECK(sum / scale == within(1e-5, std::stod(split(lines.at(2), ',').at(column))));
        }

        CHECK(has(slurp(scratch / "a/scenario.toml"), "seed = 7"));
        std::filesystem::rename(scratch / "a", scratch / "moved");
        REQUIRE(test::baysim({"run", scratch / "moved/scenario.toml", "--out", scratch / "b"}).status == 0);
        CHECK(differing_files(scratch / "moved", scratch / "b").empty());
    }
}

TEST_SUITE("run command") {
    TEST_CASE("bad input exits 2 and writes nothing") {
        const Scratch scratch;
        const std::string bay = scratch.write("bay.toml", small_bay_toml());
        for (const Words& words : std::vector<Words>{{"run", bay, "--set", "native.growth=nan"},
                                                     {"run", "nowhere.toml"},
                                                     {"run", bay, "--sed", "1"},
                                                     {"run"},
                                                     {"rnu", bay},
                                                     {"run", bay, "--seed", "-1"},
                                                     {"run", bay, "--threads", "0"},
                                                     {"run", bay, "--set", "output.map_years=99"},
                                                     {"compare", bay, "--strategies", "best"},
                                                     {"sweep", bay, "--vary", "control.start_year=9:1"},
                                                     {"ensemble", bay, "--shard", "4/3"},
                                                     {"ensemble", bay, "--runs", "many"}}) {
            const Outcome outcome = test::baysim(words + Words{"--out", scratch / "out"});
            CAPTURE(outcome.err);
            CHECK(outcome.status == 2);
            CHECK(outcome.out.empty());
            CHECK(outcome.err.starts_with("baysim: "));
            CHECK_FALSE(std::filesystem::exists(scratch / "out"));
        }
    }

    TEST_CASE("a folder in use is refused without force and keeps the user's files with it") {
        const Scratch scratch;
        const Words run{"run", scratch.write("bay.toml", small_bay_toml()), "--out", scratch / "out"};
        scratch.write("out/notes.txt", "mine");
        CHECK(has(test::baysim(run).err, "--force"));
        CHECK(test::baysim(run + Words{"--resume"}).status == 2);
        CHECK(files_in(scratch / "out").size() == 1);
        CHECK(test::baysim(run + Words{"--force"}).status == 0);
        CHECK(slurp(scratch / "out/notes.txt") == "mine");
        for (const auto& file : files_in(scratch / "out"))
            CHECK((!file.first.ends_with(".part") && file.first != "checkpoint.baysim"));
    }

    TEST_CASE("users' names stay text in the report and in a spreadsheet") {
        const Scratch scratch;
        const std::string bay = scratch.write(
            "bay.toml",
            small_bay_toml() +
                "[[variants]]\nname = \"=1+1\"\n[[variants]]\nname = \"../<script>alert(1)</script>\"\n");
        REQUIRE(
            test::baysim({"compare", bay, "--runs", "2", "--strategies", "=1+1,../<script>alert(1)</script>",
                          "--set", "name=<script>x</script>", "--set", "currency=<script>", "--set",
                          "time.years=2", "--out", scratch / "out"})
                .status == 0);
        for (const auto& [name, bytes] : files_in(scratch / "out")) {
            if (name.ends_with(".html") || name.ends_with(".svg")) CHECK_FALSE(has(bytes, "<script"));
            if (name.ends_with(".csv")) CHECK((has(bytes, "\n'=1+1,") && !has(bytes, "\n=1+1")));
            CHECK_FALSE(has(name, "script"));
        }
        CHECK(has(slurp(scratch / "out/report.html"), "&lt;script&gt;alert(1)"));
    }
}
