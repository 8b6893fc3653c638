#include <fmt/format.h>

#include "baysim/sim/input/map_file.hpp"
#include "baysim/sim/scenario/geography.hpp"
#include "baysim/world/gis/projection.hpp"
#include "baysim/world/random.hpp"
#include "support/maps.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

/// Cover of 0.8 in the north-west quarter of the test bay: a fifth of the whole.
double north_west_patch(Point at) {
    return at.x < utm_corner.x + 1000 && at.y > utm_corner.y + 500 ? 0.8 : 0;
}

/// A folder with bay.tif, and the scenario that starts from cover.tif.
struct CoveredBay {
    Scratch folder;

    CoveredBay() { TestRaster().write(folder / "bay.tif"); }
    Scenario with(const TestRaster& cover, const std::string& lines = "") const {
        cover.write(folder / "cover.tif");
        return scenario_in(
            folder, "bay.map = 'bay.tif'\ninvader.map = 'cover.tif'\ngrid.stochastic = false\n" + lines);
    }
    double share(const TestRaster& cover, const std::string& lines = "") const {
        return Simulation(with(cover, lines)).system().totals().invaded_share;
    }
    std::string refused(const TestRaster& cover, const std::string& lines = "") const {
        return refusal([&] { share(cover, lines); });
    }
};

std::vector<double> ascii_values(const std::string& text) {
    const Scratch folder;
    const auto grid = MapFile{folder.write("GRID.ASC", text)}.open_raster();
    std::vector<double> values(static_cast<std::size_t>(grid->columns * grid->rows));
    for (int row = 0; row < grid->rows; ++row)
        grid->read(
            1, row, 0,
            {values.data() + std::ptrdiff_t{row} * grid->columns, static_cast<std::size_t>(grid->columns)});
    for (double& value : values) value = std::isnan(value) ? -1 : value;
    return values;
}

}  // namespace

TEST_SUITE("rasters") {
    TEST_CASE("a raster stored in any of the troublesome ways gives the same start") {
        const CoveredBay bay;
        const double x = utm_corner.x;
        const double y = utm_corner.y;
        const std::vector<std::pair<TestRaster, std::string>> forms{
            {{}, "on the bay's own grid"},
            {{.transform = {x + 1e-9, 100 + 1e-10, 0, y + 1000 - 1e-9, 0, -100}}, "on the bay's own grid"},
            {{.transform = {x, 100, 0, y, 0, 100}}, "south up"},
            {{80, 4, {x, 25, 0, y + 1000, 0, -250}}, "cells of 25 × 250 m"},
            {{30, 30, {x - 500, 100, 0, y + 2000, 0, -100}}, "on the bay's own grid"},
            {{10, 20, {x, 0, 100, y, 100, 0}}, "rotated"},
            {{.projection = ""}, "states no projection"}};
        for (const auto& form : forms) {
            CAPTURE(form.second);
            const Scenario scenario = bay.with(form.first.of(north_west_patch));
            const Simulation start(scenario);
            CHECK(start.system().totals().invaded_share == within(1e-6, 0.2));
            CHECK(layer_at(start, "cover", 950, 550) == within(1e-6, 0.8));
            CHECK(layer_at(start, "cover", 1050, 550) == 0);
            CHECK(layer_at(start, "cover", 950, 450) == 0);
            CHECK(has(said_of(scenario), form.second));
        }
    }

    TEST_CASE("each layer has its own mark of no data") {
        const CoveredBay bay;
        for (const double mark : {-9999.0, -3.4e38, 255.0, double{NAN}}) {
            const auto marked = [&](Point at) { return north_west_patch(at) > 0 ? 0.8 : mark; };
            const TestRaster fine{
                80, 40, {utm_corner.x, 25, 0, utm_corner.y + 1000, 0, -25}, "EPSG:32630", mark};
            CHECK(bay.share(fine.of(marked), "bay.cell_m = 200") == within(1e-6, 0.2));
        }
        const TestRaster undeclared =
            TestRaster().of([](Point at) { return north_west_patch(at) > 0 ? 0.8 : -9999; });
        CHECK(has(bay.refused(undeclared), "cover.tif: at x 521050, y 5385950: the value -9999 is below 0"));
        CHECK(has(bay.refused(undeclared), "invader.map_nodata"));
        CHECK(bay.share(undeclared, "invader.map_nodata = -9999") == within(1e-6, 0.2));
        CHECK(has(said_of(bay.with(undeclared, "invader.map_nodata = -9999")), "no value for 150 cells"));
    }

    TEST_CASE("land without data does not thin the cover along the coast") {
        const Scratch folder;
        const auto sea = [](Point at) { return at.x + at.y < utm_corner.x + utm_corner.y + 2330; };
        const TestRaster fine{80, 40, {utm_corner.x, 25, 0, utm_corner.y + 1000, 0, -25}};
        fine.of([&](Point at) { return sea(at) ? 0.3 : NAN; }).write(folder / "map.tif");
        const Simulation start(
            scenario_in(folder, "bay.map = 'map.tif'\ninvader.map = 'map.tif'\nbay.cell_m = 100"));
        CHECK(start.system().totals().invaded_share == within(1e-6, 0.3));
    }

    TEST_CASE("tonnes are conserved across any projection and size of cell") {
        const CoveredBay bay;
        Stream stream(7, "rasters");
        for (const auto& [code, unit] :
             {std::pair{"EPSG:32630", 1.0}, {"EPSG:2154", 1.0}, {"EPSG:4326", 1e-5}, {"EPSG:3857", 1.5}}) {
            const Point middle =
                gis::Projector(*gis::projection_of_code("32630"), *gis::projection_of_code(code))
                    .carry(Point{utm_corner.x + 1000, utm_corner.y + 500});
            const double dx = unit * (15 + 60 * stream.uniform());
            const double dy = unit * (15 + 60 * stream.uniform());
            double total = 0;
            const TestRaster stock =
                TestRaster{9, 7, {middle.x - 4 * dx, dx, 0, middle.y + 3 * dy, 0, -dy}, code}.of([&](Point) {
                    const double tonnes = stream.below(20);
                    total += tonnes;
                    return tonnes;
                });
            stock.write(bay.folder / "stock.tif");
            const Simulation start(scenario_in(
                bay.folder,
                "bay.map = 'bay.tif'\nbay.cell_m = 50\nnative.map = 'stock.tif'\nnative.map_unit = 't'"));
            CHECK(start.system().totals().native_stock == within(1e-5, total));
        }
    }

    TEST_CASE("cover may be a fraction or a percentage or presence or biomass") {
        const CoveredBay bay;
        const auto times = [](double factor) {
            return TestRaster().of([=](Point at) { return factor * north_west_patch(at); });
        };
        CHECK(has(bay.refused(times(100)),
                  "the value 80 is above 1, for the unit fraction. Give its unit with invader.map_unit"));
        CHECK(bay.share(times(100), "invader.map_unit = 'percent'") == within(1e-6, 0.2));
        CHECK(has(said_of(bay.with(times(1), "invader.map_unit = 'percent'")), "no value is above 1"));
        CHECK(bay.share(times(7), "invader.map_unit = 'presence'") == within(1e-6, 0.25));
        // 2,000 t on 200 ha is 10 t/ha, or 1 kg/m².
        CHECK(bay.share(times(10), "invader.map_unit = 't/ha'\ninvader.capacity = 2000") ==
              within(1e-6, 0.2));
        CHECK(bay.share(times(1), "invader.map_unit = 'kg/m2'\ninvader.capacity = 2000") ==
              within(1e-6, 0.2));
        CHECK(has(bay.refused(times(20), "invader.map_unit = 't/ha'\ninvader.capacity = 2000"),
                  "Raise it to 3200"));
    }

    TEST_CASE("a band or a NetCDF variable is chosen and never guessed in silence") {
        const CoveredBay bay;
        const TestRaster two{.bands = {north_west_patch, [](Point) { return 0.5; }}};
        CHECK(has(said_of(bay.with(two)), "cover.tif has 2 bands, and the first was read; invader.map_band"));
        CHECK(bay.share(two, "invader.map_band = 2") == within(1e-6, 0.5));
        CHECK(
            has(bay.refused(two, "invader.map_band = 3"), "invader.map_band is 3, but the file has 2 bands"));
        two.write(bay.folder / "two.nc");
        const std::string lines = "bay.map = 'bay.tif'\ninvader.map = 'two.nc'\n";
        CHECK(has(refusal([&] { Simulation(scenario_in(bay.folder, lines)); }),
                  "\"Band1\", \"Band2\"; choose one with invader.map_layer"));
        CHECK(layer_at(Simulation(scenario_in(bay.folder, lines + "invader.map_layer = 'Band1'")), "cover",
                       50, 950) == within(1e-6, 0.8));
    }

    TEST_CASE("a layer in the wrong place is refused with the likely cause") {
        const CoveredBay bay;
        CHECK(has(bay.refused({100, 100, {48.6, 0.001, 0, -2.65, 0, -0.001}, "EPSG:4326"}),
                  "seem to be swapped"));
        const Point lambert =
            gis::Projector(*gis::projection_of_code("32630"), *gis::projection_of_code("2154"))
                .carry(utm_corner);
        const TestRaster bare{50, 50, {lambert.x - 1000, 100, 0, lambert.y + 2500, 0, -100}, ""};
        CHECK(has(bay.refused(bare), "it does not overlap the bay"));
        CHECK(has(bay.refused(bare), "invader.map_projection"));
        CHECK(bay.share(bare, "invader.map_projection = 'EPSG:2154'") == within(1e-6, 1));
        CHECK(has(bay.refused(bare, "invader.map_projection = '+init=grids'"), "must be a known EPSG code"));
        const TestRaster shifted{.transform = {utm_corner.x + 50, 100, 0, utm_corner.y + 1050, 0, -100}};
        CHECK(has(said_of(bay.with(shifted)), "half a cell off"));
    }

    TEST_CASE("a bay in degrees or Web Mercator or feet gets its true area") {
        const Scratch folder;
        const auto km2 = [&](const TestRaster& map) {
            map.write(folder / "bay.tif");
            Cache cache;
            return shared_bay(scenario_in(folder, "bay.map = 'bay.tif'\nbay.cell_m = 50"), cache)
                ->grid.bay_km2();
        };
        // At 60° N on WGS 84, a degree is 55.80 km eastward and 111.41 km northward.
        const double expected = 0.1 * 55.80 * 0.05 * 111.41;
        CHECK(km2({20, 10, {5, 0.005, 0, 60.025, 0, -0.005}, "EPSG:4326"}) == within(0.005, expected));
        CHECK(km2({20, 10, {5, 0.005, 0, 60.025, 0, -0.005}, ""}) == within(0.005, expected));
        CHECK(km2({20, 10, {179.95, 0.005, 0, 60.025, 0, -0.005}, "EPSG:4326"}) == within(0.005, expected));
        CHECK(km2({20, 10, {350, 0.005, 0, -59.975, 0, -0.005}, "EPSG:4326"}) == within(0.005, expected));
        // Mercator doubles lengths there.
        CHECK(km2({20, 20, {556'600, 556.6, 0, 8'405'304, 0, -556.6}, "EPSG:3857"}) ==
              within(0.005, expected));
        CHECK(km2({20, 10, {1e6, 1000, 0, 2e5, 0, -1000}, "EPSG:2263"}) ==
              within(0.005, 200 * 0.3048 * 0.3048));
    }

    TEST_CASE("depths give the bay and limit its habitat") {
        const Scratch folder;
        const auto depth = [](Point at) { return (at.x - utm_corner.x - 500) / 50; };  // -9 to 29 m
        TestRaster().of([&](Point at) { return -depth(at); }).write(folder / "elevation.nc");
        const auto cells = [&](const std::string& lines) {
            Cache cache;
            return shared_bay(scenario_in(folder, "bay.depth = 'elevation.nc'\n" + lines), cache)
                ->grid.bay()
                .size();
        };
        CHECK(has(refusal([&] { cells(""); }), "bay.depth_is"));
        CHECK(cells("bay.depth_is = 'elevation'") == 150);
        CHECK(cells("bay.depth_is = 'elevation'\nbay.min_depth_m = 4\nbay.max_depth_m = 20") == 80);
        TestRaster().write(folder / "bay.tif");
        CHECK(cells("bay.map = 'bay.tif'\nbay.max_depth_m = 20") == 150);
        CHECK(has(said_of(scenario_in(folder, "bay.map = 'elevation.nc'")), "give the file as bay.depth"));
    }

    TEST_CASE("ASCII grids as people save them") {
        const std::string head = "ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 10\n";
        const std::vector<double> expected{-1, 1.5, 0, 4, 5, 600};
        std::string wide = "\xFF\xFE";
        for (const char letter : head + "NA 1.5 0\n4 5 600") wide += {letter, '\0'};
        for (const std::string& text :
             {head + "NODATA_value -9999.\n-9999 1.5 0\n4 5 600\n",
              head + "nodata_value nan\nnan 1.5 0\n4 5 6e2", head + "nan 1.5 0 4 5 600",
              "\xEF\xBB\xBF" + head + "\n-nan\n,15E+01\n,0\n4\n5\n600,0\n", wide,
              std::string("NROWS\t2\r\nNCOLS\t3\r\nXLLCENTER 5\r\nYLLCENTER 5\r\nDX 10\r\nDY "
                          "20\r\n*\t1.5\t0\r\n4\t5\t600\r\n")}) {
            CHECK(ascii_values(text) == expected);
        }
        const auto refused = [&](const std::string& body) {
            return refusal([&] { ascii_values(head + body); });
        };
        CHECK(has(refused("1 2 3\n4 5"), "GRID.ASC:7: the file ends after 5 values"));
        CHECK(has(refused("1 2 3\n4 5 6\n7"), "GRID.ASC:8: there are more values"));
        CHECK(has(refused("1 2 3\n4 five 6"), "GRID.ASC:7: \"five\" is not a number"));
        CHECK(has(refused("1 2.5 3\n4 1,234 6"), "both decimal points and commas"));
        CHECK(has(refused("1 2\n3 4\n5 6"), "ncols and nrows seem to be swapped"));
    }

    TEST_CASE("an ASCII grid's centre is half a cell from its corner and its prj is read") {
        const Scratch folder;
        folder.write("a.prj", *gis::projection_of_code("2154"));
        const auto grid =
            MapFile{folder.write("a.asc", "ncols 1\nnrows 2\nxllcenter 105\nyllcenter 205\ncellsize 10\n1 1")}
                .open_raster();
        CHECK(grid->box().west == 100);
        CHECK(grid->box().north == 220);
        CHECK(has(gis::projection_name(grid->projection), "Lambert-93"));
    }
}
