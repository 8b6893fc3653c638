#include "baysim/sim/models/space_competition/currents.hpp"

#include <numbers>

#include <fmt/format.h>

#include "baysim/sim/models/load.hpp"
#include "baysim/sim/report/inspection/inspection.hpp"
#include "baysim/sim/scenario/identity.hpp"
#include "baysim/world/ocean/components.hpp"
#include "reference/plain.hpp"
#include "support/bays.hpp"
#include "support/oceans.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

constexpr double adrift = 45 * 86'400;

/// It turns clockwise about the square's middle, and dies away before the edges.
Point gyre(Point at) {
    const Point from{at.x - 10'000, at.y - 10'000};
    const double rate = 1.5 / adrift * std::exp(-(from.x * from.x + from.y * from.y) / 50e6);
    return {rate * from.y, -rate * from.x};
}

TestOcean steady(const std::function<Point(Point)>& current, double step_m = 3000) {
    return {[=](Point at, double, double) { return current(at); }, {0}, step_m};
}

Scenario on_ocean(const Scratch& folder, const std::string& files, const std::string& more = "",
                  const std::function<bool(Point)>& is_land = {}) {
    return scenario_in(folder, square_sea(folder, is_land) + "dispersal.currents = " + files + "\n" + more);
}

Point mean_current(const Scenario& scenario) {
    Cache cache;
    const space_competition::TrueCurrent current = space_competition::true_current(scenario, cache);
    return {sum_of(current.east) / 1600, sum_of(current.north) / 1600};
}

std::string said_of_the_sea(const Scenario& scenario) {
    const Simulation start(scenario);
    return fmt::format("{}\nWarnings: {}", fmt::join(start.system().notes(), "\n"),
                       fmt::join(start.system().warnings(), "\n"));
}

/// Where the larvae from the cell at a place settle.
struct Settled {
    Simulation start;
    Field shares;

    Settled(const Scenario& scenario, Point from) : start(scenario), shares(grid().field()) {
        shares[grid().cell_at({utm_corner.x + from.x, utm_corner.y + from.y}).value_or(0)] = 1;
        shares = fishery_of(start).spreading().invader(shares);
    }
    const Grid& grid() const { return start.system().bay().grid; }
    Point place(Cell cell) const {
        return {grid().centre(cell).x - utm_corner.x, grid().centre(cell).y - utm_corner.y};
    }
    double mean_of(const std::function<double(Point)>& value) const {
        double sum = 0;
        for (const Cell cell : grid().bay()) sum += shares[cell] * value(place(cell));
        return sum / sum_of(shares);
    }
};

}  // namespace

TEST_SUITE("slow currents") {
    TEST_CASE("one flow written in each convention gives one settlement map") {
        const auto flow = [](Point at) { return Point{gyre(at).x + 4e-4, gyre(at).y - 2e-4}; };
        Field first;
        for (const std::string& convention : ocean_conventions()) {
            CAPTURE(convention);
            const Scratch folder;
            const Scenario scenario = on_ocean(folder, steady(flow, 800).write(convention, folder),
                                               "dispersal.larval_range_m = 1500\n");
            const Field settled = Settled(scenario, {10'250, 13'250}).shares;
            if (first.empty()) first = settled;
            double moved = 0;
            for (std::size_t cell = 0; cell < first.size(); ++cell)
                moved += std::abs(settled[cell] - first[cell]) / 2;
            MESSAGE(convention, ": share of larvae elsewhere than with cf ", moved);
            CHECK(moved < 0.01);
            CHECK(mean_current(scenario).x == within(0.02, 4e-4));
            CHECK(mean_current(scenario).y == within(0.02, -2e-4));
        }
    }

    TEST_CASE("each convention gives its top layer or a chosen depth") {
        const TestOcean sheared{[](Point, double depth, double) {
                                    return Point{0.2 - 0.01 * depth, 0.0005 * depth * depth};
                                },
                                {0},
                                4000};
        for (const std::string& convention : ocean_conventions()) {
            CAPTURE(convention);
            const Scratch folder;
            const Scenario top = on_ocean(folder, sheared.write(convention, folder));
            const auto at = [&](const std::vector<double>& depths) {
                return mean_current(top.with("dispersal.currents_depth_m", depths));
            };
            CHECK(mean_current(top).x == within(0.005, 0.18));
            CHECK(has(said_of_the_sea(top), "the top layer of 5"));
            CHECK(at({7}).x == within(0.005, 0.13));
            CHECK(at({7}).y == within(0.03, 0.75 * 0.018 + 0.25 * 0.05));
            CHECK(at({4, 16}).x == within(0.005, 0.1));
            CHECK(at({0, 20}).x == within(0.005, 0.1));
        }
    }

    TEST_CASE("in a uniform current the mean drift is speed times time") {
        const Scratch folder;
        const Scenario scenario = on_ocean(folder, steady([](Point) {
                                                       return Point{0.012, -0.009};
                                                   }).write("roms", folder),
                                           "dispersal.larval_range_m = 600\ndispersal.larval_days = 1\n");
        const Settled settled(scenario, {5250, 14'750});
        const Point shift{settled.mean_of([](Point at) { return at.x - 5250; }),
                          settled.mean_of([](Point at) { return at.y - 14'750; })};
        MESSAGE("drift over speed times time ", std::hypot(shift.x, shift.y) / (0.015 * 86'400));
        CHECK(std::hypot(shift.x, shift.y) == within(0.001, 0.015 * 86'400));
        // The map's north is 0.3° from true north here.
        CHECK(std::atan2(shift.y, shift.x) ==
              within(0.002, std::atan2(-0.009, 0.012) + 0.306 * std::numbers::pi / 180));
    }

    TEST_CASE("in a gyre the settlement is that of a particle tracker") {
        const Scratch folder;
        const Point from{10'125, 13'125};
        const Settled settled(on_ocean(folder, steady(gyre, 800).write("nemo", folder),
                                       "dispersal.larval_range_m = 1200\nbay.cell_m = 250\n"),
                              from);
        constexpr int count = 20'000;
        Stream stream(1, "particles");
        const auto square_of = [](Point at) {
            return std::pair{std::floor(at.x / 2500), std::floor(at.y / 2500)};
        };
        std::map<std::pair<double, double>, double> excess;
        Point centre;
        for (const Point at : plain::track_particles(from, gyre, adrift, 1200, count, stream)) {
            excess[square_of(at)] += 1.0 / count;
            centre = {centre.x + at.x / count, centre.y + at.y / count};
        }
        for (const Cell cell : settled.grid().bay())
            excess[square_of(settled.place(cell))] -= settled.shares[cell];
        double moved = 0;
        for (const auto& square : excess) moved += std::abs(square.second) / 2;
        const double miss_m = std::hypot(settled.mean_of([](Point at) { return at.x; }) - centre.x,
                                         settled.mean_of([](Point at) { return at.y; }) - centre.y);
        MESSAGE("share in other squares ", moved, "; centres ", miss_m, " m apart, after ",
                std::hypot(centre.x - from.x, centre.y - from.y));
        // Chance alone moves about 1.3% between some twenty squares, and the centre by 15 m each way.
        CHECK(moved < 0.03);
        CHECK(miss_m < 80);
    }

    TEST_CASE("no larva crosses the coast or piles up where the model has another one") {
        TestOcean sea = steady([](Point) { return Point{0.05, 0.02}; });
        sea.is_land = [](Point at) { return at.y < 3000; };
        const auto headland = [](Point at) {
            return (at.x > 12'000 && at.x < 12'600 && at.y < 14'000) ||
                   std::hypot(at.x - 5000, at.y - 15'000) < 2000;
        };
        const auto rimmed = [&](Point at) {
            return std::max(std::abs(at.x - 10'000), std::abs(at.y - 10'000)) > 9500 ||
                   (at.x > 12'000 && at.x < 12'600);
        };
        for (const std::string convention : {"cf", "roms"}) {
            CAPTURE(convention);
            const Scratch folder;
            const std::string files = sea.write(convention, folder);
            const Simulation open(on_ocean(folder, files, "dispersal.larval_range_m = 2000\n", headland));
            const Field even = fishery_of(open).spreading().invader(open.system().bay().grid.field(1));
            CHECK(*std::max_element(even.begin(), even.end()) <= 1.0001);
            CHECK(sum_of(even) < 0.5 * 1600);  // the water takes them out to sea

            const Scenario ponds = on_ocean(folder, files, "dispersal.larval_range_m = 2000\n", rimmed);
            const Settled settled(ponds, {11'750, 10'250});
            CHECK(sum_of(settled.shares) == within(1e-5, 1));
            CHECK(settled.mean_of([](Point at) { return at.x > 12'000; }) == 0);
            const Field enclosed = fishery_of(settled.start).spreading().invader(settled.grid().field(1));
            CHECK(*std::max_element(enclosed.begin(), enclosed.end()) == within(1e-4, 1));
            CHECK(has(said_of_the_sea(ponds), "of the current's speed is left"));
            // As habitat in the open sea, the same water has no coast.
            CHECK_FALSE(has(said_of_the_sea(ponds.with("bay.map_shows", "habitat")), "speed is left"));
        }
    }

    TEST_CASE("the tide averages out of a long record and a short one is warned of") {
        const Scratch folder;
        TestOcean sea{[](Point, double, double hour) {
                          return Point{0.01 + 0.3 * std::cos(hour * 2 * std::numbers::pi / 12.42),
                                       0.3 * std::sin(hour * 2 * std::numbers::pi / 12.42)};
                      },
                      {0, 3, 6},
                      9000};
        CHECK(has(said_of_the_sea(on_ocean(folder, sea.write("cf", folder, "brief"))),
                  "spans 9 h, which is too short to average out the tide"));
        // Two files of eight days, which share a time.
        for (const int part : {1, 0}) {
            sea.hours.clear();
            for (int hour = 0; hour <= 192; hour += 3) sea.hours.push_back(192 * part + hour);
            sea.write("cf", folder, fmt::format("long{}", part));
        }
        const Scenario scenario = on_ocean(folder, "'long?.nc'", "dispersal.larval_range_m = 1000\n");
        CHECK(std::abs(mean_current(scenario).x - 0.01) < 0.003);
        const std::string said = said_of_the_sea(scenario);
        CHECK(has(said, "129 times, 3 h apart, from 2020-01-01 to 2020-01-17"));
        CHECK_FALSE(has(said, "too short"));

        // Settlement spreads with a variance of 2 L² each way, and L² gains variance × memory × time.
        const Scenario mixed =
            scenario.with("dispersal.mixing", "currents").with("dispersal.larval_days", 0.05);
        const double spread = Settled(mixed, {10'250, 10'250}).mean_of([](Point at) {
            return (at.y - 10'250) * (at.y - 10'250);
        });
        CHECK(spread == within(0.03, 2 * (1e6 + 0.045 * 7200 * 4320)));
    }

    TEST_CASE("spawning months and years are taken from the record") {
        const Scratch folder;
        // Noon on the 15th of each month of 2020 and 2021, near enough.
        TestOcean sea{[](Point, double, double hour) {
                          return Point{0.001 * (1 + std::floor(hour / 732)), 0};
                      },
                      {},
                      9000};
        for (int month = 0; month < 24; ++month) sea.hours.push_back(348 + 732 * month);
        const Scenario scenario = on_ocean(folder, sea.write("fvcom", folder),
                                           "dispersal.spawning_months = [6, 7]\ntime.first_year = 2020\n");
        CHECK(mean_current(scenario).x == within(1e-4, 0.0125));
        CHECK(has(said_of_the_sea(scenario), "in the months 6, 7"));
        Simulation run(scenario.with("dispersal.currents_by_year", "own"));
        for (const double speed : {0.0065, 0.0185}) {
            run.run_year();
            CHECK(fishery_of(run).spreading().mean_drift_m == within(1e-4, speed * adrift));
        }
        CHECK(has(said_of_the_sea(run.scenario()), "In 2 of its 4 years the run has none of its own"));
        CHECK(has(refusal([&] { mean_current(scenario.with("dispersal.currents_year", 2019.0)); }),
                  "runs from 2020-01-15 to 2021-12-17, and has no time in the months 6, 7 in 2019"));
    }

    TEST_CASE("inspect gives the mean current and draws it and the scenario can be run again") {
        const Scratch folder;
        const Scenario scenario =
            on_ocean(folder, steady([](Point) {
                                 return Point{0.02, -0.01};
                             }).write("nemo", folder),
                     "dispersal.current_east = 0.005\noutput.larvae_from = [-2.66, 48.75]\n");
        const Findings findings = inspect_scenario(scenario);
        CHECK(findings.summary["current"]["east"].get<double>() == within(0.005, 0.025));
        CHECK(findings.summary["current"]["north"].get<double>() == within(0.005, -0.01));
        CHECK(findings.summary["settlement"]["shift_x_m"].get<double>() > 1000);
        for (const char* name : {"current.png", "current-fitted.png", "settlement.png"})
            CHECK(to_files(findings).contains(name));

        const Scratch moved;
        std::filesystem::create_directory(moved / "inputs");
        for (const auto& file : resolved_files(scenario)) moved.write(file.first, file.second);
        CHECK(identity_of(load_scenario(moved / "scenario.toml")) == identity_of(scenario));
        // A large file is named where it is.
        std::filesystem::resize_file(folder / "sea_U.nc", 20 << 20);
        CHECK_FALSE(resolved_files(scenario).contains("inputs/sea_U.nc"));
        CHECK(has(resolved_files(scenario)["scenario.toml"],
                  scenario.files("dispersal.currents").front().string()));
    }

    TEST_CASE("a global file is read across its seam and only around the bay") {
        const Scratch folder;
        {
            NetcdfWriter file(folder / "globe.nc");
            file.dimensions({{"lon", 72}, {"lat", 35}});
            file.variable("lon", {"lon"}, [](const auto& i) { return 5.0 * static_cast<double>(i[0]); }, {});
            file.variable("lat", {"lat"}, [](const auto& i) { return 5.0 * static_cast<double>(i[0]) - 85; },
                          {});
            file.variable("u", {"lat", "lon"},
                          [](const auto& i) { return i[1] == 0    ? 0.2
                                                     : i[1] == 71 ? 0.1
                                                                  : 1; },
                          {{{"Unit", "knots"}}});
            file.variable("v", {"lat", "lon"}, [](const auto&) { return 0; }, {{{"Unit", "knots"}}});
        }
        const Scenario scenario = on_ocean(folder, "'globe.nc'");
        CHECK(mean_current(scenario).x == within(0.005, (0.2 - 0.1 * 2.592 / 5) * 1852 / 3600));
        Cache cache;
        CHECK(space_competition::shared_currents(scenario, cache)->points <= 36);
    }

    TEST_CASE("a bad ocean model is refused with its cause") {
        const Scratch folder;
        TestOcean sea = steady([](Point) { return Point{0.3, 0}; }, 6000);
        const auto cause = [&](const std::string& files, const std::string& more = "") {
            return refusal([&] { mean_current(on_ocean(folder, files, more)); });
        };
        sea.write("nemo", folder, "nemo");
        CHECK(has(cause("'nemo_U.nc'"),
                  "northward or y component is missing: there is \"vozocrtx\", but no \"vomecrty\""));
        sea.write("roms", folder, "roms");
        CHECK(has(cause("'roms.nc'"), "If they are in a grid file, list that too"));
        CHECK(has(cause("'roms*.nc'", "dispersal.currents_u = 'uu'"), "there is no variable \"uu\""));
        CHECK(has(cause("'https://example.invalid/sea.nc'"), "opens no URL"));
        CHECK(has(cause("['roms.nc', 'https://example.invalid/sea.nc']"), "opens no URL"));
        CHECK(has(cause("'none*.nc'"), "there is no such file"));
        CHECK(has(cause("'bay.tif'"), "not a NetCDF file"));

        sea.write("polar", folder, "polar");
        const std::string too_fast = cause("'polar.nc'", "dispersal.currents_unit = 'm/s'");
        CHECK_MESSAGE(has(too_fast, "m/s, which no sea does"), too_fast);
        CHECK(has(cause("'polar.nc'", "dispersal.currents_depth_m = 50"), "deepest layer is at 18 m"));
        CHECK(has(cause("'polar.nc'", "dispersal.currents_projection = 'EPSG:3995'"),
                  "it does not cover the bay: it lies within x"));
        std::filesystem::resize_file(folder / "polar.nc",
                                     std::filesystem::file_size(folder / "polar.nc") / 2);
        CHECK(has(cause("'polar.nc'"), "cut short"));

        sea.unit = "furlongs";
        CHECK(has(cause(sea.write("cf", folder, "odd")),
                  "variable \"uo\": its unit, \"furlongs\", is not a known unit of speed"));
        CHECK(cause("'odd.nc'", "dispersal.currents_unit = 'cm/s'").empty());
        sea.unit = "m/s";
        sea.write("cf", folder, "part1");
        sea.hours = {1};
        sea.step_m = 5900;
        sea.write("cf", folder, "part2");
        CHECK(has(cause("'part?.nc'"), "all the files must be of one grid"));
        sea.is_land = [](Point at) { return at.x > 0; };
        CHECK(has(cause(sea.write("cf", folder, "dry")), "does not cover the bay: the model has water for"));
    }
}

TEST_CASE("units of speed are read as models spell them") {
    for (const char* unit : {"m/s", "m s-1", "m.s-1", "m s**-1", "m s^-1", "meter second-1", "meters s-1",
                             "Metres per second", "ms-1"})
        CHECK_MESSAGE(ocean::speed_of_unit(unit) == 1, unit);
    CHECK(ocean::speed_of_unit("centimeter/s") == 0.01);
    for (const char* unit : {"", "m", "ms", "m2 s-1", "m s-2", "degrees"})
        CHECK_MESSAGE(!ocean::speed_of_unit(unit), unit);
}
