#include "baysim/agents/control/indicators.hpp"
#include "baysim/sim/studies/designs.hpp"
#include "baysim/sim/studies/runner.hpp"
#include "baysim/world/ecology/patterns.hpp"
#include "reference/plain.hpp"
#include "support/bays.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

/// A large dense patch in the west, a small thin one by the port in the south-east, and a speck in the
/// north-east.
struct ThreePatches {
    std::unique_ptr<Bay> bay = make_bay(60, 60);
    Dispersal dispersal{&bay->grid, {{local_channel(bay->grid, 30), 1, false}}};
    ControlRules rules;
    Field invaded = bay->grid.field();
    Stream stream{1, "test"};
    Memo memo;

    ThreePatches() {
        fill(0, 10, 25, 90);
        fill(53, 53, 4, 20);
        fill(45, 5, 1, 50);
        rules.min_cover = 0.05;
    }

    void fill(int west, int north, int side, float sites) {
        for (int i = 0; i < side * side; ++i)
            invaded[bay->grid.cell(west + i % side, north + i / side)] = sites;
    }

    Situation situation(std::size_t wanted = 5000, int year = 1) {
        return {*bay, dispersal, rules, invaded, 100, year, wanted, stream, memo, 0};
    }
    std::vector<Cell> targets(const std::string& name, int year = 1) {
        return find_strategy(name)->targets(situation(5000, year));
    }
    float first_of(const std::string& name) { return invaded[targets(name).at(0)]; }
};

/// Invaded share left by satellites-first less that left by densest-first, for the same area cleared in the
/// same tick.
Estimate satellites_less_densest(const std::vector<std::string>& dispersal) {
    std::vector<std::string> changes{"time.years=12",         "bay.width_m=10000",
                                     "bay.height_m=10000",    "grid.anchored=false",
                                     "fleet.effort=0",        "invader.growth=0.3",
                                     "invader.pattern=spots", "invader.initial_share=0.03",
                                     "control.min_cover=0",   "time.ticks_per_year=12",
                                     "control.months=12",     "control.stages=[{years=3, hectares=20}]"};
    changes.emplace_back(R"(invader.spots=[{name="Main", x=5000, y=5000, share=270}])");
    for (int spot = 0; spot < 15; ++spot) {
        const std::string prefix = "invader.spots." + std::to_string(spot + 2);
        changes.insert(
            changes.end(),
            {prefix + ".name=Satellite", prefix + ".share=2",
             prefix + ".x=" + std::to_string(1000 + 2000 * (spot % 5)),
             prefix +
                 ".y=" + std::to_string(std::array{700, 2500, 8500}.at(static_cast<std::size_t>(spot / 5)))});
    }
    changes.insert(changes.end(), dispersal.begin(), dispersal.end());
    const Scenario scenario = small_bay(changes);
    for (const char* name : {"satellites-first", "densest-first"})
        CHECK(sum_of(run_to_end(scenario.with("control.strategy", name))["cleared_hectares"]) ==
              within(1e-3, 60));
    const Study study = plan_study(scenario, {"compare", 12, {"satellites-first", "densest-first"}});
    const Tally tally = run_study(study, "");
    const std::vector<double> satellites = tally.values(1, &RunResult::Row::final_invaded_share);
    std::vector<double> relative = tally.values(2, &RunResult::Row::final_invaded_share);
    for (std::size_t run = 0; run < relative.size(); ++run)
        relative[run] = satellites[run] / relative[run] - 1;
    return Estimate::of(relative);
}

}  // namespace

TEST_SUITE("strategies") {
    TEST_CASE("each strategy goes first where its name says") {
        ThreePatches map;
        CHECK(map.targets("none").empty());
        CHECK(map.first_of("densest-first") == 90);
        CHECK(map.first_of("sparsest-first") == 20);
        CHECK(map.first_of("satellites-first") == 50);
        CHECK(map.first_of("nearest-port") == 20);
        CHECK(map.first_of("protect-beds") == 50);
        CHECK(map.first_of("front") == 90);
        // The large patch has three open sides; the fourth is the coast.
        CHECK(map.targets("front").size() == (25 + 2 * 24) + 12 + 1);
        const std::vector<Cell> blind = map.targets("random");
        const auto on_the_invader =
            std::count_if(blind.begin(), blind.end(), [&](Cell cell) { return map.invaded[cell] > 0; });
        CHECK(static_cast<double>(on_the_invader) / 5000 == within(0.1, 642.0 / 3600));
        map.rules.min_cover = 0.3;
        CHECK(map.first_of("sparsest-first") == 50);
    }

    TEST_CASE("each weight turns the weighted strategy its own way") {
        ThreePatches map;
        const auto first_under = [&](Weights weights) {
            map.rules.weights = weights;
            return map.first_of("weighted");
        };
        CHECK(first_under({.cover = 1}) == 90);
        CHECK(first_under({.cover = -1}) == 20);
        CHECK(first_under({.patch_size = -1}) == 50);
        CHECK(first_under({.edge = 1}) == 50);
        CHECK(first_under({.port_distance = -1}) == 20);
        CHECK(first_under({.core_distance = 1}) == 20);
        CHECK(first_under({.core_distance = -1}) == 90);
        CHECK(first_under({.native_value = -1}) == 90);
        CHECK(first_under({.downstream = -1}) == 90);
        CHECK(first_under({.downstream = 1}) == 20);
    }

    TEST_CASE("zones keep to their dates and priorities and a priority map to its positive cells") {
        ThreePatches map;
        const Cell speck = map.bay->grid.cell(45, 5);
        const Cell dense = map.bay->grid.cell(5, 15);
        const Cell thin = map.bay->grid.cell(54, 54);
        map.rules.zones = std::make_shared<std::vector<Zone>>(std::vector<Zone>{
            {"a", "dredge", {dense}}, {"b", "dredge", {speck}, 1, 3, 4}, {"c", "close", {thin}}});
        CHECK(map.targets("zones", 2) == std::vector{dense});
        CHECK(map.targets("zones", 3) == std::vector{speck, dense});
        CHECK(map.targets("zones", 5) == std::vector{dense});
        Field priority = map.bay->grid.field();
        priority[thin] = 2;
        priority[dense] = 1;
        priority[speck] = -1;
        map.rules.priority_map = std::make_shared<Field>(priority);
        CHECK(map.targets("priority-map") == std::vector{thin, dense});
    }

    TEST_CASE("patches and the choice of the best match their plain forms") {
        ThreePatches map;
        map.bay = make_bay(60, 60, ragged_coast);
        for (std::uint64_t seed = 0; seed < 10; ++seed) {
            map.invaded = scattered_sites(map.bay->grid, 0.03 + 0.002 * static_cast<double>(seed), 100, seed);
            const Field expected = plain::patch_totals(map.bay->grid, map.invaded, 5);
            const Field found = indicator::patch_hectares(map.situation());
            CHECK(std::equal(found.begin(), found.end(), expected.begin(), [](float hectares, float sites) {
                return std::abs(100 * hectares - sites) < 0.01;
            }));

            std::vector<float> sorted = map.invaded;
            std::sort(sorted.rbegin(), sorted.rend());
            sorted.resize(50);
            std::vector<float> chosen;
            for (const Cell cell : find_strategy("densest-first")->targets(map.situation(50)))
                chosen.push_back(map.invaded[cell]);
            CHECK(chosen == sorted);
        }
    }
}

TEST_SUITE("slow strategies") {
    TEST_CASE("satellites-first wins a young local invasion and not a bay-wide one (Moody and Mack 1988)") {
        const Estimate local = satellites_less_densest({"dispersal.larval=0", "dispersal.creep_m=60"});
        const Estimate wide = satellites_less_densest(
            {"dispersal.larval=0", "dispersal.local=0", "dispersal.mixed=1", "dispersal.clump_m2=0"});
        MESSAGE("local ", local.mean, " wide ", wide.mean, " from ", wide.low, " to ", wide.high);
        CHECK(local.high < -0.05);
        CHECK_FALSE(wide.excludes_zero());
        CHECK(std::abs(wide.mean) < 0.005);
    }
}
