#include "baysim/sim/engine/simulation.hpp"
#include "baysim/sim/models/load.hpp"
#include "support/folders.hpp"
#include "support/support.hpp"

// Small made-up files, each of a kind that people really have.

using namespace baysim;
using namespace baysim::test;

namespace {

std::string published(const std::string& name) {
    return BAYSIM_SOURCE "/tests/fixtures/as-published/" + name;
}

Json answer(const std::string& command, const std::string& name, const Words& more = {}) {
    const Outcome outcome = test::baysim(Words{command, published(name), "--json"} + more);
    REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
    return outcome.json();
}

Json bay(const std::string& folder, const Words& more = {}) {
    return answer("inspect", folder + "/bay.toml", more);
}
double cover(const std::string& folder, const Words& more = {}) {
    return bay(folder, more)["invaded_share"].get<double>();
}
double km2(const std::string& folder, const Words& more = {}) {
    return bay(folder, more)["habitat_km2"].get<double>();
}

std::string objection(const std::string& command, const std::string& name) {
    const Outcome outcome = test::baysim({command, published(name)});
    CHECK(outcome.status == 2);
    return outcome.err;
}

}  // namespace

TEST_SUITE("slow files as published") {
    TEST_CASE("no data is honoured in an alpha band and a side file and a picture is no depth") {
        const Json raster = answer("inspect", "alpha-band/survey.tif");
        CHECK(raster["valid_cells"] == 50);
        CHECK(raster["sum"].get<double>() == within(1e-6, 40));
        CHECK(km2("aux-xml-nodata") == within(1e-9, 2));
        CHECK(has(objection("inspect", "picture-as-depth/bay.toml"), "colour picture"));
    }

    TEST_CASE("a bay across 180 degrees is whole") {
        for (const Words& extent : {Words{}, Words{"--set", "bay.extent=179.8,-16.9,180.2,-16.7"},
                                    Words{"--set", "bay.extent=179.8,-16.9,-179.8,-16.7"}})
            CHECK(km2("antimeridian-half-bay", extent) == within(0.01, 942));
    }

    TEST_CASE("NetCDF is placed by its own coordinates") {
        CHECK(has(bay("netcdf-lon-lat-order").dump(), "The mean is 0.02."));
        // The rows' common edge is at 48.6555 degrees, in a bay from 48.6 to 48.7.
        CHECK(cover("netcdf-uneven-latitudes") == within(0.05, 0.445));
        CHECK(has(bay("currents-first-time-step").dump(), "The mean is 0.01."));
        CHECK(has(bay("currents-not-rotated")["warnings"].dump(), "along its own grid's axis"));
    }

    TEST_CASE("catch tables may be wide or flagged and an absurd value is named") {
        for (const char* name : {"catch-wide-and-flags/wide.csv", "catch-wide-and-flags/flag.csv",
                                 "catch-wide-and-flags/dots.csv", "catch-wide-and-flags/star.csv",
                                 "catch-wide-and-flags/stray.csv", "xlsx-1904-dates/catch.xlsx"})
            CHECK(answer("fit", name, {"--bootstrap", "0"})["growth"].get<double>() == within(0.03, 0.51));
        CHECK(has(objection("fit", "index-9999/catch.csv"), "2006"));
    }

    TEST_CASE("a workbook's cell means what it shows") {
        CHECK(cover("xlsx-1904-dates") == within(1e-6, 0.4));
        CHECK(cover("xlsx-merged-cells") == within(1e-6, 0.3));
        CHECK(cover("excel-serial-dates") == within(1e-6, 0.4));
        const Json effort =
            answer("inspect", "xlsx-text-thousands/catch.xlsx", {"--decimal", "comma"})["fields"][2];
        CHECK(effort["min"] == 1500);
        CHECK(effort["max"] == 8500);
    }

    TEST_CASE("a sighting marks its own place") {
        CHECK(cover("sightings-fill-the-bay") == within(1e-6, 3.0 / 660));
        for (const Words& column : {Words{}, Words{"--set", "invader.map_column=occurrenceStatus"}}) {
            CHECK(cover("gbif-download-refused", column) == within(1e-6, 2.0 / 660));
            CHECK(has(bay("gbif-download-refused", column)["warnings"].dump(), "line 3"));
        }
        CHECK(answer("inspect", "tsv-quote-eats-rows/seen.tsv")["points"] == 4);
    }

    TEST_CASE("a column that changes the meaning is used or asked about") {
        CHECK(has(objection("inspect", "species-mixed/bay.toml"), "\"species\" has several species"));
        CHECK(cover("species-mixed", {"--set", "invader.map_where=species=Crepidula fornicata"}) ==
              within(1e-6, 0.8));
        CHECK(cover("years-averaged") == within(1e-6, 0.1));
        CHECK(cover("polygon-values-ignored") == within(0.05, 0.016));
    }

    TEST_CASE("positions are read under any header and in any spelling") {
        for (const std::string name : {"shoot", "minutes", "west"}) {
            const Json extent = answer("inspect", "position-headers/" + name + ".csv")["extent"];
            CHECK(extent[0].get<double>() == within(1e-9, -2.78));
            CHECK(extent[1].get<double>() == within(1e-9, 48.62));
        }
        for (const std::string name : {"dash", "ouest", "gps"}) {
            const Json extent = answer("inspect", "position-spellings/" + name + ".csv")["extent"];
            CHECK(extent[0].get<double>() == within(2e-4, -2.738));
            CHECK(extent[1].get<double>() == within(1e-5, 48.62));
        }
    }

    TEST_CASE("a zone is the same in KML and KMZ and GPX and a zipped shapefile") {
        for (const std::string ending : {"kml", "kmz", "gpx", "zip"}) {
            const Json zones =
                bay("kml-gpx-zip-zones",
                    {"--set", "zones.1.file=" + published("kml-gpx-zip-zones/z." + ending)})["zones"];
            CHECK(zones[0]["km2"].get<double>() == within(1e-9, 14.75));
        }
    }

    TEST_CASE("an event changes the habitat on its day") {
        const auto natives = [](const Words& changes) {
            Simulation simulation(
                load_scenario(published("habitat-by-date/bay.toml"),
                              Words{"time.years=3", "fleet.effort=0", "grid.anchored=false"} + changes));
            simulation.run();
            return simulation.series()["native_stock"];
        };
        const std::vector<double> early = natives({});
        const std::vector<double> late = natives({"events.1.day=300"});
        CHECK(early[1] == late[1]);
        CHECK(early[2] < 0.9 * late[2]);
    }

    TEST_CASE("points give depths") {
        CHECK(km2("xyz-depths", {"--set", "bay.min_depth_m=11.9", "--set", "bay.max_depth_m=12.1"}) ==
              km2("xyz-depths"));
    }

    TEST_CASE("ports keep their names and boats and those elsewhere are named") {
        const Json values = bay("ports-columns-ignored")["values"];
        CHECK(values["ports.1.name"] == "West Haven");
        CHECK(values["ports.1.share"] == 90);
        CHECK(values["ports.2.share"] == 10);
        CHECK(has(bay("ports-regional-list")["notes"].dump(), "were left out"));
        CHECK(has(bay("code-page-names").dump(), "Windows-1252"));
        const Words cyrillic{"--set", "bay.ports=" + published("code-page-names/ports.csv"), "--set",
                             "bay.ports_encoding=Windows-1251"};
        CHECK(bay("ports-regional-list", cyrillic)["ports"][0]["name"] == "Северный порт");
    }

    TEST_CASE("a refusal names the real cause") {
        CHECK(answer("inspect", "wrong-cause-messages/sea.asc.gz")["valid_cells"] == 4);
        CHECK(has(objection("inspect", "wrong-cause-messages/gdb.toml"), "a folder"));
        CHECK(has(objection("inspect", "wrong-cause-messages/windows.toml"), "backslash"));
    }
}
