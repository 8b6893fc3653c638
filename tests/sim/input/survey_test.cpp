#include "baysim/sim/input/survey.hpp"

#include <algorithm>
#include <numeric>
#include <random>

#include <fmt/format.h>

#include "fuzz/zip.hpp"
#include "support/support.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

/// Each record as "x y year value", in order.
std::vector<std::string> listed(const MapFile& file) {
    std::vector<std::string> lines;
    for (const Record& record : read_survey(file, Surveyed::invader).records) {
        const Point at = record.shape.rings[0][0];
        lines.push_back(
            fmt::format("{:.4g} {:.4g} {} {}", at.x, at.y, record.year.value_or(0), record.value));
    }
    std::sort(lines.begin(), lines.end());
    return lines;
}

using Lines = std::vector<std::string>;

}  // namespace

TEST_SUITE("surveys") {
    TEST_CASE("a haul without the species is an absence and its ages are added") {
        const Scratch folder;
        MapFile file{folder.write(
            "t.csv",
            "tow,year,lon,lat,species,n\n1,2002,-77,43.4,Goby,2\n1,2002,-77,43.4,Goby,3\n"
            "1,2002,-77.00001,43.4,Smelt,9\n2,2000,-78,43.5,Smelt,4\n2,2000,-78,43.5,Perch,1\n")};
        CHECK(has(refusal([&] { listed(file); }), "--where \"species="));
        file.where = "species=goby";
        CHECK(listed(file) == Lines{"-77 43.4 2002 5", "-78 43.5 2000 0"});
        CHECK(read_survey(file, Surveyed::invader).kind == RecordKind::count);
    }

    TEST_CASE("positions come from a table of sites") {
        const Scratch folder;
        MapFile file{folder.write("t.csv", "site,year,present\nA,2019,yes\nB,2019,no\nC,2019,yes\n")};
        file.sites = folder.write("s.csv", "site,lat,lon\nB,48.7,-2.6\nA,48.6,-2.7\n");
        CHECK(listed(file) == Lines{"-2.6 48.7 2019 0", "-2.7 48.6 2019 1"});
        CHECK(has(fmt::format("{}", fmt::join(read_survey(file, Surveyed::invader).remarks.warnings, " ")),
                  "line 4"));
    }

    TEST_CASE("a Darwin Core archive loads with its events") {
        const Scratch folder;
        const MapFile file{folder.write(
            "dwca.zip",
            fuzz::zipped({{"meta.xml", "<archive/>"},
                          {"event.txt",
                           "id\teventID\teventDate\tdecimalLatitude\tdecimalLongitude\n"
                           "a\ta\t2019-05-01/2019-05-09\t48.6\t-2.7\nb\tb\t2020-06\t48.7\t-2.6\n"},
                          {"occurrence.txt",
                           "id\teventID\toccurrenceID\tscientificName\toccurrenceStatus\n"
                           "a\ta\t1\tCrepidula \"x\tpresent\nb\tb\t2\tCrepidula \"x\tabsent\n"}}))};
        CHECK(listed(file) == Lines{"-2.6 48.7 2020 0", "-2.7 48.6 2019 1"});
    }

    TEST_CASE("rows that a column tells apart are not averaged unasked") {
        const Scratch folder;
        MapFile file{folder.write("t.csv",
                                  "lon,lat,gear,cover\n-2.7,48.6,grab,0.1\n-2.7,48.6,video,0.9\n"
                                  "-2.6,48.6,grab,0.2\n-2.6,48.6,video,0.8\n")};
        CHECK(has(refusal([&] { listed(file); }), "\"gear\" tells apart"));
        file.where = "gear=grab";
        CHECK(listed(file) == Lines{"-2.6 48.6 0 0.2", "-2.7 48.6 0 0.1"});
    }

    TEST_CASE("irrelevant columns and any order of rows and columns change nothing") {
        const Scratch folder;
        std::mt19937 random(15);
        const Lines idle{"depth",    "temperature", "station", "observer",
                         "salinity", "id",          "notes",   "coordinateUncertaintyInMeters"};
        for (int trial = 0; trial < 120; ++trial) {
            std::vector<Lines> columns{{"lon"}, {"lat"}, {"year"}};
            const std::string values = Lines{"", "present", "count", "cover"}[random() % 4];
            if (!values.empty()) columns.push_back({values});
            constexpr std::size_t rows = 12;
            for (std::size_t row = 0; row < rows; ++row) {
                columns[0].push_back(fmt::format("-2.{}", 60 + row));
                columns[1].push_back(fmt::format("48.{}", 60 + random() % 20));
                columns[2].push_back(std::to_string(2018 + random() % 3));
                if (!values.empty())
                    columns[3].push_back(values == "cover" ? fmt::format("0.{}", random() % 10)
                                                           : std::to_string(row % 2));
            }
            std::vector<std::size_t> order(rows + 1);
            std::iota(order.begin(), order.end(), 0);
            const auto written = [&] {
                std::string text;
                for (const std::size_t row : order) {
                    for (const Lines& column : columns) text += column[row] + ",";
                    text.back() = '\n';
                }
                return MapFile{folder.write("s.csv", text)};
            };
            const Lines plain = listed(written());
            const RecordKind kind = read_survey(written(), Surveyed::invader).kind;
            for (const std::string& name : idle) {
                if (random() % 2 == 0) continue;
                columns.push_back({name});
                for (std::size_t row = 0; row < rows; ++row)
                    columns.back().push_back(std::to_string(random() % 90));
            }
            std::shuffle(columns.begin(), columns.end(), random);
            std::shuffle(order.begin() + 1, order.end(), random);
            CHECK(plain.size() == rows);
            CHECK(listed(written()) == plain);
            CHECK(read_survey(written(), Surveyed::invader).kind == kind);
        }
    }

    TEST_CASE("init cuts a great lake around a survey and starts at the first find") {
        const Scratch folder;
        const std::string survey = folder.write("s.csv",
                                                "lon,lat,year,present\n-79.5,43.4,2000,0\n-76.5,43.7,2002,1\n"
                                                "-78,43.8,2002,0\n-76.5,44.05,2003,1\n");
        const Outcome made = test::baysim({"init", folder / "lake", "--survey", survey, "--json"});
        REQUIRE_MESSAGE(made.status == 0, made.err);
        CHECK(made.json()["habitat_km2"].get<double>() ==
              within(0.05, 18'960));  // Lake Ontario's published area
        CHECK(made.json()["values"]["time.first_year"] == 2002);
        CHECK(test::baysim({"inspect", folder / "lake"}).status == 0);
    }
}
