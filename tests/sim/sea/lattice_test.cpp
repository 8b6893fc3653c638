#include <numbers>

#include "baysim/sim/models/load.hpp"
#include "baysim/sim/models/registry.hpp"
#include "baysim/world/gis/rasters.hpp"
#include "baysim/world/gis/shapes.hpp"
#include "support/bays.hpp"
#include "support/maps.hpp"
#include "support/seas.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

/// A strategy of each model that acts on a place.
std::string placed_strategy(const std::string& model) {
    if (model == "space-competition") return "densest-first";
    return model == "interbreeding" ? "combined" : model == "replacement" ? "refuges" : "draw-near";
}

/// No gain may move by a tenth of the leader's.
void check_gains_agree(const std::vector<Means>& one, const std::vector<Means>& other,
                       const std::string& what) {
    double leader = 0;
    double moved = 0;
    for (std::size_t arm = 0; arm < one.size(); ++arm) {
        leader = std::max(leader, std::abs(one[arm].gain));
        moved = std::max(moved, std::abs(other[arm].gain - one[arm].gain));
    }
    for (std::size_t arm = 0; arm < one.size(); ++arm)
        CHECK_MESSAGE(std::abs(other[arm].gain - one[arm].gain) < 0.1 * leader, what, ", in arm ", arm);
    MESSAGE(what, " moves a gain by ", moved / leader, " of the leader's");
}

/// The mean size of a field's steps eastward and southward: where they cross the edge of a ground, over
/// elsewhere.
double steps_at_tile_edges(const Bay& bay, const Field& field) {
    std::array<double, 2> sums{};
    std::array<double, 2> counts{};
    for (const Cell cell : bay.grid.bay()) {
        for (const Cell next : {cell + 1, cell + bay.grid.stride()}) {
            if (!bay.grid.in_bay(next)) continue;
            const std::size_t crosses = bay.grounds.of(cell) != bay.grounds.of(next) ? 1 : 0;
            sums[crosses] += std::abs(field[next] - field[cell]);
            ++counts[crosses];
        }
    }
    return sums[1] / counts[1] / (sums[0] / counts[0]);
}

}  // namespace

TEST_SUITE("slow lattice") {
    TEST_CASE("turning and mirroring and shifting the sea leave the mean results within 3 percent") {
        for (const Model& model : models()) {
            const auto means = [&](Pose pose) {
                const Scratch scratch;
                const std::uint64_t runs =
                    model.name == "space-competition" || model.name == "discards" ? 16 : 2;
                return compared(posed_sea(model.name, scratch, pose), {placed_strategy(model.name)}, runs);
            };
            const std::vector<Means> upright = means({});
            double worst = 0;
            for (const Pose pose : {Pose{30}, {45}, {90}, {0, true}, {0, false, 0.5}}) {
                const std::vector<Means> posed = means(pose);
                for (std::size_t arm = 0; arm < posed.size(); ++arm) {
                    for (const auto field : {&Means::npv, &Means::native_stock, &Means::headline}) {
                        const double moved = std::abs(posed[arm].*field / upright[arm].*field - 1);
                        CHECK_MESSAGE(moved < 0.03, model.name, " at ", pose.degrees, " degrees gives ",
                                      posed[arm].*field);
                        worst = std::max(worst, moved);
                    }
                }
            }
            MESSAGE(model.name, " moves by ", worst);
        }
    }

    TEST_CASE("no gain moves by a tenth of the leader's with the cell or the tick or the ground") {
        for (const Model& model : models()) {
            const Scratch scratch;
            const Scenario sea = posed_sea(model.name, scratch);
            std::vector<std::string> names{placed_strategy(model.name)};
            if (model.name == "space-competition")
                names.insert(names.end(), {"nearest-port", "front", "satellites-first", "sparsest-first",
                                           "protect-beds", "shadow-price", "random"});
            const auto scaled = [&](const char* key, double factor) {
                return compared(sea.with(key, factor * sea.number(key)), names,
                                model.name == "space-competition" ? 8 : 4);
            };
            const std::vector<Means> usual = scaled("bay.cell_m", 1);
            const std::vector<Means> fine = scaled("bay.cell_m", 0.5);
            const std::vector<Means> coarse = scaled("bay.cell_m", 2);
            check_gains_agree(usual, fine, model.name + ": half the cell");
            check_gains_agree(usual, coarse, model.name + ": twice the cell");
            check_gains_agree(fine, coarse, model.name + ": four times the cell");
            check_gains_agree(usual, scaled("time.ticks_per_year", 2), model.name + ": half the tick");
            check_gains_agree(usual, scaled("bay.ground_m", 0.5), model.name + ": half the ground");
        }
    }

    TEST_CASE("around one port no bearing gets 15 percent more discards than another") {
        Simulation simulation(small_bay(
            {"bay.width_m=20100", "bay.height_m=20100", R"(ports=[{name="Rock", x=10050, y=10050}])",
             "time.years=20", "control.strategy=none", "invader.growth=0", "invader.pattern=uniform",
             "invader.initial_share=0.1", "invader.spread_by_fishing=1e-7", "grid.stochastic=false",
             "fleet.behaviour=random", "fleet.vessels=250", "fleet.effort=15000", "fleet.catchability=1e-5",
             "fleet.quits_at_a_loss=false"}));
        simulation.run();
        const Grid& grid = simulation.system().bay().grid;
        const Field cover = simulation.system().layer("cover");
        // Sectors of 5 degrees, with one centred on each axis and diagonal.
        std::array<double, 72> gained{};
        std::array<double, 72> cells{};
        for (const Cell cell : grid.bay()) {
            const Point from_port{grid.centre(cell).x - 10'050, grid.centre(cell).y - 10'050};
            const double metres = std::hypot(from_port.x, from_port.y);
            if (metres < 1500 || metres > 6000) continue;
            const auto sector = static_cast<std::size_t>(
                                    std::atan2(from_port.y, from_port.x) * 36 / std::numbers::pi + 72.5) %
                                72;
            gained[sector] += cover[cell] - 0.1;
            ++cells[sector];
        }
        for (std::size_t sector = 0; sector < gained.size(); ++sector) gained[sector] /= cells[sector];
        const auto [least, most] = std::minmax_element(gained.begin(), gained.end());
        MESSAGE("most over least ", *most / *least);
        CHECK(*least > 0);
        CHECK(*most < 1.15 * *least);
    }

    TEST_CASE("no map has steps at the edges of the tiles") {
        const Scratch scratch;
        Scenario sea = posed_sea("space-competition", scratch).with("control.strategy", "none");
        sea.unset("invader.map");
        for (const char* change :
             {"invader.pattern=uniform", "grid.stochastic=false", "time.years=10",
              "native.larval_range_m=2500", "dispersal.current_east=0.002", "fleet.effort=0"})
            apply_change(sea, change);
        const auto steps_in = [](const Scenario& scenario, const char* layer, int years) {
            Simulation simulation(scenario);
            for (int year = 0; year < years; ++year) simulation.run_year();
            return steps_at_tile_edges(simulation.system().bay(), simulation.system().layer(layer));
        };
        CHECK(steps_in(sea, "pressure", 0) < 1.2);
        CHECK(steps_in(sea, "cover", 10) < 1.2);
        CHECK(steps_in(sea.with("dispersal.larval", 0.0)
                           .with("dispersal.kernel", 1.0)
                           .with("dispersal.kernel_mean_m", 5000.0),
                       "pressure", 0) < 1.2);
        CHECK(steps_in(sea.with("fleet.effort", 940.0), "priority", 0) < 1.2);

        // Natives that spread from one corner grow at very different rates from ground to ground.
        const Simulation start(sea);
        const Grid& grid = start.system().bay().grid;
        Field stock = grid.field();
        for (const Cell cell : grid.bay())
            stock[cell] = static_cast<float>(std::exp(-grid.centre(cell).x / 2000));
        const std::string map = scratch.write("native.tif", gis::to_geotiff(grid.to_raster(stock), "", ""));
        CHECK(steps_in(sea.with("native.map", map), "native", 3) < 1.2);
    }

    TEST_CASE("changing one cell of a large bay moves a gain by under 2 percent") {
        const Scratch scratch;
        // Cheap dredging makes the gain large beside the skippers' luck.
        const Scenario bay = shipped("saint-brieuc", {"control.stages=[{money=200000}]", "control.cost=200"});
        const Simulation start(bay.with("grid.anchored", false));
        const Grid& grid = start.system().bay().grid;
        Field cover = grid.field();
        for (const Cell cell : grid.bay()) cover[cell] = 0.1F;
        const auto gain = [&](const char* name) {
            const std::string map = scratch.write(name, gis::to_geotiff(grid.to_raster(cover), "", ""));
            return compared(bay.with("invader.map", map), {"densest-first"}, 6)[1].gain;
        };
        const double even = gain("even.tif");
        cover[grid.bay()[grid.bay().size() / 2]] = 1;
        const double changed = gain("changed.tif");
        MESSAGE("one cell moves the gain by ", changed / even - 1);
        CHECK(changed == within(0.02, even));
    }
}

TEST_SUITE("lattice") {
    TEST_CASE("an eastward current carries larvae true east on a polar grid") {
        const Scratch scratch;
        // Off Svalbard, where the grid of EPSG:3413 is turned by 66 degrees.
        const TestRaster polar{.columns = 81,
                               .rows = 81,
                               .transform = {1'560'000, 200, 0, -690'000, 0, -200},
                               .projection = "EPSG:3413"};
        polar.write(scratch / "bay.tif");
        for (const auto& [key, bearing] : {std::pair{"current_east", 90.0}, {"current_north", 0.0}}) {
            const Simulation simulation(scenario_in(
                scratch,
                fmt::format("[bay]\nmap = \"bay.tif\"\nprojection = \"EPSG:3413\"\n[invader]\npattern = "
                            "\"spots\"\ninitial_share = 0.00015\n"
                            "spots = [{{name = \"Source\", x = 1568100, y = "
                            "-698100}}]\n[dispersal]\nlarval_range_m = 800\n{} = 0.0002\n",
                            key)));
            const Grid& grid = simulation.system().bay().grid;
            const Field pressure = simulation.system().layer("pressure");
            Point mean;
            for (const Cell cell : grid.bay())
                mean = {mean.x + pressure[cell] * grid.centre(cell).x,
                        mean.y + pressure[cell] * grid.centre(cell).y};
            const Point to =
                gis::to_degrees(grid.frame(), {mean.x / sum_of(pressure), mean.y / sum_of(pressure)})
                    .value_or(Point{});
            const Point from = gis::to_degrees(grid.frame(), {1'568'100, -698'100}).value_or(Point{});
            const double radians = std::numbers::pi / 180;
            CHECK(std::abs(std::atan2((to.x - from.x) * std::cos(from.y * radians), to.y - from.y) / radians -
                           bearing) < 1);
        }
    }
}
