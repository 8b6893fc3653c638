#include <cmath>
#include <numbers>

#include <fmt/format.h>

#include "baysim/agents/control/strategy.hpp"
#include "baysim/sim/base/installation.hpp"
#include "baysim/sim/cli/command.hpp"
#include "baysim/sim/engine/simulation.hpp"
#include "baysim/sim/models/load.hpp"
#include "baysim/sim/models/space_competition/planned_forecast.hpp"
#include "baysim/sim/studies/designs.hpp"
#include "baysim/sim/studies/single_run.hpp"
#include "baysim/world/ecology/invasion.hpp"
#include "baysim/world/ecology/patterns.hpp"
#include "bench.hpp"

namespace baysim::bench {

void century() {
    const double seconds = run_seconds(load_scenario("saint-brieuc", {"time.years=100"}), 5);
    const double baseline = baseline_seconds(81'000);
    report("A Saint-Brieuc century over the baseline", seconds / baseline, true, 12,
           fmt::format("{:.3f} s and {:.4f} s", seconds, baseline));
}

void strategy_costs() {
    const Scenario scenario = load_scenario(
        "saint-brieuc", {R"(zones=[{name="South", use="dredge", lon=-2.7, lat=48.6, radius_m=12000}])",
                         "control.priority_map=" + (shipped_folder() / "data/saint-brieuc.tif").string(),
                         "control.weights.patch_size=-1", "control.weights.edge=1",
                         "control.weights.port_distance=-1", "control.weights.core_distance=1",
                         "control.weights.native_value=1", "control.weights.downstream=1"});
    const double left_alone = run_seconds(scenario.with("control.strategy", "none"));
    for (const std::string& name : strategy_names()) {
        if (name == "none") continue;
        const double seconds = run_seconds(scenario.with("control.strategy", name));
        report("A run under " + name + " over laissez-faire", seconds / left_alone, true, 2,
               fmt::format("{:.3f} s", seconds));
    }
    const double seconds = run_seconds(
        scenario.with("control.strategy", "weighted").with("control.weights.value_for_money", 1.0));
    report("Under weighted, with value for money as well", seconds / left_alone, true, 2,
           fmt::format("{:.3f} s", seconds));
}

void zones() {
    // Rounds of 20 corners about the middle of the bay. Every other one is closed to fishing.
    const auto with_zones = [](int count) {
        std::vector<std::string> entries(static_cast<std::size_t>(count));
        Stream stream(1, "zones");
        for (std::size_t zone = 0; zone < entries.size(); ++zone) {
            const Point middle{-2.75 + 0.15 * stream.uniform(), 48.62 + 0.08 * stream.uniform()};
            std::array<double, 20> lon{};
            std::array<double, 20> lat{};
            for (std::size_t i = 0; i < lon.size(); ++i) {
                const double angle = 2 * std::numbers::pi * static_cast<double>(i) / lon.size();
                lon[i] = middle.x + 0.009 * std::cos(angle);
                lat[i] = middle.y + 0.006 * std::sin(angle);
            }
            entries[zone] =
                fmt::format(R"({{name="{}", use="{}", lon=[{:.6f}], lat=[{:.6f}]}})", zone,
                            zone % 2 == 0 ? "dredge" : "close", fmt::join(lon, ","), fmt::join(lat, ","));
        }
        return count == 0 ? "zones=none" : fmt::format("zones=[{}]", fmt::join(entries, ","));
    };
    const auto seconds = [&](int count, int repeats) {
        const std::string change = with_zones(count);
        return cpu_seconds([&] { run_once(load_scenario("saint-brieuc", {change}), std::nullopt, nullptr); },
                           repeats);
    };
    const double without = seconds(0, 5);
    const double hundred = seconds(100, 5);
    report("100 zones in degrees over none, with start-up", hundred / without, true, 1.2,
           fmt::format("{:.3f} s, and {:.1f} s for 10,000", hundred, seconds(10'000, 1)));
}

void spread() {
    constexpr int side = 283;
    const Bay bay(
        Grid({side, side, 100, {}, ""}, std::vector<Terrain>(std::size_t{side} * side, Terrain::bay)), 10);
    Field start = scattered_sites(bay.grid, 0.25, 1, 1);
    for (float& sites : start) sites *= 100;
    const Seabed fresh(bay, {1, 1, 100, true}, start, 0);
    const Dispersal kernel{&bay.grid, {{kernel_channel(bay.grid, kernel_shapes().front(), 2000), 1, true}}};
    Invasion invasion(1);
    constexpr std::uint32_t steps = 120;
    const auto print_rate = [&](const char* what, bool reset, double exponent) {
        const double seconds = cpu_seconds(
            [&] {
                Seabed seabed = fresh;
                for (std::uint32_t step = 0; step < steps; ++step) {
                    if (reset) seabed = fresh;
                    invasion.step(seabed, kernel, exponent, 0, step);
                }
            },
            5);
        fmt::print("{:<52} {:>7.1f}  million cell-steps a second\n", what,
                   side * side * steps / seconds / 1e6);
    };
    print_rate("Spread alone, slow", false, 0.04 / 12);
    // The exponent at which each invaded site sends one propagule when a quarter is invaded.
    print_rate("Spread alone, fast", true, std::log1p(std::expm1(0.25) / 0.25));
}

void scaling() {
    const Scenario usual = load_scenario("saint-brieuc", square_bay(81'000, 50));
    const double seconds = run_seconds(usual);
    const auto compare = [&](const char* what, const Scenario& larger) {
        const double more = run_seconds(larger, 2);
        report(what, more / seconds, true, 12, fmt::format("{:.2f} s", more));
    };
    compare("Ten times the cells", load_scenario("saint-brieuc", square_bay(810'000, 50)));
    compare("Ten times the vessels and their trips", usual.with("fleet.vessels", 2500.0)
                                                         .with("fleet.effort", 75'000.0)
                                                         .with("fleet.catchability", 7.05e-6)
                                                         .with("fleet.cost", 11.3)
                                                         .with("invader.spread_by_fishing", 2e-7));
    compare("Ten times the years", usual.with("time.years", 500.0));
}

void draws() {
    constexpr std::uint64_t runs = 12;
    const Study drawing = plan_study(load_scenario("saint-brieuc"), {"ensemble", runs});
    const Study plain = plan_study(load_scenario("saint-brieuc", {"uncertain=none"}), {"ensemble", runs});
    double with_draws = 0;
    double without = 0;
    // In turns, so that other load falls on both alike. Each runs once, since a repeat would find its
    // anchoring.
    for (std::uint64_t run = 0; run < runs; ++run) {
        with_draws += cpu_seconds([&] { drawing.run(run); }, 1);
        without += cpu_seconds([&] { plain.run(run); }, 1);
    }
    report("A replicate that draws over one that does not", with_draws / without, true, 1.3,
           fmt::format("{:.3f} s and {:.3f} s", with_draws / runs, without / runs));
}

void commands_against_runs() {
    const auto command_seconds = [](const std::string& name, const std::vector<std::string>& words) {
        const Command& command = *std::find_if(commands().begin(), commands().end(),
                                               [&](const Command& c) { return c.name == name; });
        return cpu_seconds([&] { command.run(Arguments(words, command.options)); });
    };
    const double century = run_seconds(load_scenario("saint-brieuc", {"time.years=100"}));
    const double reproduce = command_seconds("reproduce", {});
    report("reproduce over a Saint-Brieuc century", reproduce / century, true, 10,
           fmt::format("{:.3f} s", reproduce));
    const double deterministic = run_seconds(load_scenario("saint-brieuc", {"grid.stochastic=false"}));
    const auto cache = std::make_shared<Cache>();
    const double priority = cpu_seconds([&] {
        const space_competition::PlannedForecast plan(load_scenario("saint-brieuc"), cache);
        plan.forecast.marginal(plan.start);
    });
    report("A priority map over a deterministic run", priority / deterministic, true, 5,
           fmt::format("{:.3f} s, and {:.3f} s with start-up and pictures", priority,
                       command_seconds("priority", {"saint-brieuc"})));
    for (const std::string& name : shipped_scenarios()) {
        const Scenario scenario = load_scenario(name, {"time.years=100"});
        if (name.starts_with("saint-brieuc")) continue;
        const double seconds = run_seconds(scenario);
        report("A century of " + name + " over Saint-Brieuc's", seconds / century, true, 2,
               fmt::format("{:.3f} s", seconds));
    }
}

}  // namespace baysim::bench
