#include <fmt/format.h>

#include "baysim/sim/input/degrees.hpp"
#include "baysim/sim/input/features.hpp"
#include "baysim/sim/input/survey.hpp"
#include "baysim/sim/scenario/geography.hpp"
#include "baysim/world/gis/projection.hpp"
#include "support/maps.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

double km2_of(const Scratch& folder, const std::string& lines) {
    Cache cache;
    return shared_bay(scenario_in(folder, lines), cache)->grid.bay_km2();
}

Point degrees_at(double east, double north) {
    return gis::Projector(*gis::projection_of_code("32630"), gis::wgs84())
        .carry(Point{utm_corner.x + east, utm_corner.y + north});
}

/// The test bay, cut in two by a wall of land 100 m thick whose west side is 1,000 m from its own.
void write_walled_bay(const Scratch& folder) {
    TestRaster().of([](Point at) { return at.x != utm_corner.x + 1050; }).write(folder / "bay.tif");
}

}  // namespace

TEST_SUITE("shapes and surveys") {
    TEST_CASE("polygons give the same bay in each format and projection") {
        const Scratch folder;
        const auto source =
            folder.write("bay.geojson", utm_geojson({{utm_rectangle(0, 0, 4000, 3000), "{}"},
                                                     {utm_rectangle(4000, 0, 6000, 1000), "{}"}}));
        convert_shapes(source, folder / "baie é.shp", {"-t_srs", "EPSG:2154"});
        convert_shapes(source, folder / "bay.gpkg", {"-t_srs", "EPSG:4326", "-nln", "sea"});
        for (const char* name : {"bay.geojson", "baie é.shp", "bay.gpkg"})
            CHECK(km2_of(folder, fmt::format("bay.cell_m = 50\nbay.map = '{}'", name)) == within(0.005, 14));
        CHECK(km2_of(folder, "bay.map = 'bay.geojson'\nbay.map_shows = 'land'") == within(1e-9, 4));
        CHECK(km2_of(folder, "bay.map = 'bay.geojson'\nbay.extent = [523000, 5385000, 525000, 5387000]") ==
              within(1e-9, 3));
        convert_shapes(source, folder / "bay.gpkg", {"-update", "-nln", "other"});
        CHECK(has(refusal([&] { km2_of(folder, "bay.map = 'bay.gpkg'"); }), "choose one with bay.map_layer"));
        CHECK(km2_of(folder, "bay.map = 'bay.gpkg'\nbay.map_layer = 'other'") == within(1e-9, 14));
    }

    TEST_CASE("a fraction in GeoJSON is not cut to the whole numbers of other features") {
        const Scratch folder;
        Json shapes = Json::parse(utm_geojson({{utm_rectangle(0, 0, 1, 1), R"({"cover":12.5})"},
                                               {utm_rectangle(1, 1, 2, 2), R"({"cover":40})"}}));
        shapes["features"][0]["type"] = "FEATURE";
        CHECK(Features(MapFile{folder.write("a.geojson", shapes.dump())}).numbers(0).at(0) == 12.5);
    }

    TEST_CASE("a coastline of lines needs a point at sea") {
        const Scratch folder;
        folder.write(
            "coast.geojson",
            utm_geojson(
                {{R"({"type":"LineString","coordinates":[[520000,5389000],[524000,5385000],[528000,5389000]]})",
                  "{}"}}));
        CHECK(has(refusal([&] { km2_of(folder, "bay.map = 'coast.geojson'"); }), "bay.sea_point"));
        const Point sea = degrees_at(4000, 3000);
        CHECK(
            km2_of(folder, fmt::format("bay.map = 'coast.geojson'\nbay.cell_m = 20\nbay.sea_point = [{}, {}]",
                                       sea.x, sea.y)) == within(0.02, 16));
    }

    TEST_CASE("polygons of cover keep their area and zones come from shapes or rasters") {
        const Scratch folder;
        TestRaster().write(folder / "bay.tif");
        TestRaster()
            .of([](Point at) { return at.x < utm_corner.x + 300 ? 7 : 2; })
            .write(folder / "zones.tif");
        folder.write("beds.geojson",
                     utm_geojson({{utm_rectangle(30, 20, 260, 520), R"({"Cover %":50,"name":"Ouest"})"},
                                  {utm_rectangle(1000, 0, 1200, 200), R"({"Cover %":100,"name":"Île"})"}}));
        const Scenario scenario = scenario_in(folder, R"(bay.map = 'bay.tif'
            invader.map = 'beds.geojson'
            zones = [{name = 'a', use = 'close', file = 'beds.geojson', feature = 'Île'},
                     {name = 'b', use = 'observe', file = 'zones.tif', feature = '7'}])");
        CHECK(Simulation(scenario).system().totals().invaded_share ==
              within(1e-4, (230 * 500 * 0.5 + 200 * 200) / 2e6));
        Cache cache;
        CHECK(shared_zones(scenario, cache)->at(0).cells.size() == 4);
        CHECK(shared_zones(scenario, cache)->at(1).cells.size() == 30);
    }

    TEST_CASE("a survey is interpolated by water and keeps its stations' values") {
        const Scratch folder;
        write_walled_bay(folder);
        std::string table = "Relev\xE9 2019\r\n\r\nStation;Latitude;Longitude;Recouvrement (%)\r\n";
        for (const auto& [east, cover] :
             {std::pair{150, "10"}, {750, "70,0"}, {1950, "0"}, {450, "NA"}, {9000, "5"}}) {
            std::string place =
                fmt::format("{:.6f};{:.6f}", degrees_at(east, 550).y, degrees_at(east, 550).x);
            std::replace(place.begin(), place.end(), '.', ',');
            table += fmt::format("S{};{};{}\r\n", east, place, cover);
        }
        folder.write("survey.csv", table);
        const Scenario scenario =
            scenario_in(folder, "bay.map = 'bay.tif'\ninvader.map = 'survey.csv'\ngrid.stochastic = false");
        const Simulation start(scenario);
        CHECK(layer_at(start, "cover", 150, 550) == within(1e-6, 0.1));
        CHECK(layer_at(start, "cover", 750, 550) == within(1e-6, 0.7));
        // 200 m and 400 m away, so weights of 4 and 1.
        CHECK(layer_at(start, "cover", 350, 550) == within(1e-6, (4 * 0.1 + 0.7) / 5));
        CHECK(layer_at(start, "cover", 1150, 550) == 0);
        CHECK(has(said_of(scenario), "1 of its 4 points lie outside the bay"));
        CHECK(has(said_of(scenario), "1 of its records have no value"));
    }

    TEST_CASE("a survey that could be read in two ways is refused with the key that settles it") {
        const Scratch folder;
        TestRaster().write(folder / "bay.tif");
        const Point at = degrees_at(550, 550);
        const auto share = [&](const std::string& table, const std::string& lines = "") {
            folder.write("survey.csv", fmt::format(fmt::runtime(table), at.x, at.y));
            return Simulation(
                       scenario_in(
                           folder,
                           "bay.map = 'bay.tif'\nbay.survey_reach_m = 9000\ninvader.map = 'survey.csv'\n" +
                               lines))
                .system()
                .totals()
                .invaded_share;
        };
        CHECK(has(refusal([&] { share("lat,lon,cover\n{},{},0.5\n"); }), "seem to be swapped"));
        CHECK(has(refusal([&] { share("lon,lat,whelk,limpet\n{},{},12,0.5\n"); }), "invader.map_column"));
        CHECK(share("lon,lat,depth,limpet\n{},{},12,0.5\n") == within(1e-6, 0.5));
        CHECK(share("lon,lat,depth,limpet\n{},{},12,0.5\n", "invader.map_column = 'limpet'") ==
              within(1e-6, 0.5));
        CHECK(has(refusal([&] { share("lon,lat,cover\n{0},{1},0.5\n{0},{1},40\n"); }),
                  "survey.csv:3: column \"cover\": the value 40"));
        CHECK(share("lon,lat,cover\n{0},{1},20%\n{0},{1},40 %\n") == within(1e-6, 0.3));
        CHECK(share("lon,lat,seen\n{0},{1},oui\n{0},{1},non\n") == within(1e-6, 1.0 / 200));
        CHECK(share("date,lon,lat,cover\n03/05/2019,{0},{1},0.2\n2021-05-03,{0},{1},0.4\n",
                    "invader.map_year = 2021") == within(1e-6, 0.4));
    }

    TEST_CASE("a survey's unit is known in any spelling and an unknown one is named") {
        const Scratch folder;
        TestRaster().write(folder / "bay.tif");
        const auto surveyed = [&](const std::string& key, const std::string& header) {
            folder.write("survey.csv", "x,y," + header + "\n520550,5385550,0.5\n");
            return scenario_in(
                folder, "bay.map = 'bay.tif'\nbay.survey_reach_m = 9000\ngrid.stochastic = false\n" + key +
                            " = 'survey.csv'");
        };
        CHECK(Simulation(surveyed("invader.map", "cover_pct")).system().totals().invaded_share ==
              within(1e-6, 0.005));
        // The bay has 200 ha.
        for (const char* header :
             {"biomass_t_ha", "Biomass (T/Ha)", "Biomass [t ha-1]", "Biomass (tonnes per hectare)"})
            CHECK(Simulation(surveyed("native.map", header)).system().totals().native_stock ==
                  within(1e-4, 100));
        CHECK(Simulation(surveyed("native.map", "Biomass (kg m⁻²)")).system().totals().native_stock ==
              within(1e-4, 1000));
        CHECK(has(said_of(surveyed("invader.map", "Limpets (kg/ha)")), "which is not cover"));
        CHECK(has(said_of(surveyed("dispersal.current_east_map", "u (cm/s)")), "were taken as m/s"));
        CHECK(!has(said_of(surveyed("dispersal.current_east_map", "u (m s-1)")), "gives its unit"));
    }

    TEST_CASE("an attribute of text with a doubtful comma needs the decimal mark") {
        const Scratch folder;
        MapFile file{folder.write("a.geojson",
                                  utm_geojson({{utm_rectangle(0, 0, 1, 1), R"({"a":"1,234","b":"2,5"})"}}))};
        CHECK(has(refusal([&] { Features(file).numbers(0); }), "could be 1234 or 1.234"));
        CHECK(Features(file).numbers(1).at(0) == 2.5);
        file.decimal = '.';
        CHECK(Features(file).numbers(0).at(0) == 1234);
    }

    TEST_CASE("a survey's year is found in a date and a span of years is refused") {
        const Scratch folder;
        const auto years = [&](const std::string& date) {
            return read_survey(MapFile{folder.write("s.csv", "x,y,date\n1,2," + date + "\n")},
                               Surveyed::invader)
                .years();
        };
        for (const char* date : {"03/05/2019 14:30", "3 May 2019", "May 2019", "2019-05-03T14:30"})
            CHECK(years(date) == std::vector{2019});
        CHECK(has(refusal([&] { years("2015-2019"); }), "is not a year"));
    }

    TEST_CASE("a file of ports suits every model and its keys come with it") {
        const Scratch folder;
        const std::string ports = folder.write("ports.csv", "name,x,y,vessels\nQuay,500,500,3\n");
        CHECK(shipped("guiana-shrimp", {"bay.ports=" + ports}).entries("ports").size() == 1);
        const auto scenario = folder.write("s.toml", "model = 'space-competition'\nbay.ports = 'ports.csv'");
        CHECK(has(refusal([&] { load_scenario(scenario, {"bay.ports_projection=EPSG:2154"}); }),
                  "must be given with bay.ports"));
    }

    TEST_CASE("degrees may be written with minutes and a hemisphere") {
        for (const char* text :
             {"-2.755", "2,755 W", "2°45.3'W", "W 2 45 18", "−2°45′18″", "-2:45:18", "2°45.3 O"})
            CHECK(parse_degrees(text).value_or(0) == within(1e-12, -2.755));
        for (const char* text : {"2 61 W", "west", "2-", "2°45 Q", "-2 45 E", "1 2 3 4", "°"})
            CHECK(!parse_degrees(text));
    }

    TEST_CASE("ports come from a file and move to the water and cut-off sea is named") {
        const Scratch folder;
        write_walled_bay(folder);
        folder.write("ports.csv", fmt::format("Port,Longitude,Latitude,Vessels\nLe Légué,{},{},12\n",
                                              degrees_at(250, -350).x, degrees_at(250, -350).y));
        const Scenario scenario = scenario_in(folder, "bay.map = 'bay.tif'\nbay.ports = 'ports.csv'");
        CHECK(scenario.number("ports.1.share") == 12);
        CHECK(has(said_of(scenario), "\"Le Légué\" was moved 400 m"));
        CHECK(has(said_of(scenario), "Warnings: 90 cells of the bay"));
        folder.write("ports.csv",
                     fmt::format("name,lat,lon\nBinic,{},{}\n", degrees_at(250, 0).x, degrees_at(250, 0).y));
        const std::string message =
            refusal([&] { km2_of(folder, "bay.map = 'bay.tif'\nbay.ports = 'ports.csv'"); });
        CHECK(has(message, "ports.csv:2"));
        CHECK(has(message, "seem to be swapped"));
    }
}
