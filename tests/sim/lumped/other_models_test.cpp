#include <cmath>
#include <regex>

#include "baysim/sim/engine/model.hpp"
#include "baysim/sim/models/discards/viability.hpp"
#include "baysim/sim/models/interbreeding/optimum.hpp"
#include "baysim/sim/models/replacement/equations.hpp"
#include "baysim/sim/models/shared/solvers/scalar.hpp"
#include "support/support.hpp"

using namespace baysim;
using namespace baysim::lumped;
using namespace baysim::test;

namespace {

double settled(const Scenario& scenario, const std::string& column) {
    return scenario.model().trajectory(scenario)[column].back();
}

}  // namespace

TEST_SUITE("interbreeding") {
    TEST_CASE("the shipped rivers settle on Tables 2 and 3") {
        CHECK(settled(shipped("salmon-river"), "native_stock") == within(2e-4, 7010));
        CHECK(settled(shipped("salmon-river"), "invader_stock") == within(2e-4, 5813));
        CHECK(settled(shipped("salmon-angling"), "native_stock") == within(1e-3, 7870));
        CHECK(settled(shipped("salmon-angling"), "invader_stock") == within(1e-3, 9118));
    }

    TEST_CASE("no constant effort sustains more than the optimum") {
        for (const char* change : {"invader.influx=400", "invader.influx=600", "invader.growth=0.25",
                                   "anglers.invader_catchability=3e-5"}) {
            const RiverPlanner planner = RiverPlanner::of(shipped("salmon-angling", {change}));
            Interbreeding river = planner.river;
            const Function rent = [&](double days) {
                river.angler_days = days;
                return river.trajectory(1500)["net_benefit"].back();
            };
            CAPTURE(change);
            CHECK(rent(highest(rent, evenly(0, 12'000, 25))) ==
                  within(1e-5, planner.steady_state().value().year.surplus()));
        }
    }

    TEST_CASE("before the invasion the optimum is the golden rule") {
        RiverPlanner planner = RiverPlanner::of(shipped("salmon-river", {"economy.discount_rate=0.08"}));
        planner.river = planner.river.before_invasion();
        CHECK(planner.steady_state().value().year.wild ==
              within(1e-9, Schaefer{0.26, 25'000, 0.003, 50, 100}.golden_rule(0.08).stock));
    }

    TEST_CASE("the optimal path passes by the steady state of its discount rate") {
        for (const auto& [name, rate] : {std::pair{"salmon-river", 0.0},
                                         {"salmon-river", 0.01},
                                         {"salmon-angling", 0.0},
                                         {"salmon-angling", 0.05}}) {
            const RiverPlanner planner = RiverPlanner::of(shipped(name).with("economy.discount_rate", rate));
            const RiverYear rest = planner.steady_state().value().year;
            const RiverYear middle = planner.optimal_path(400).value().years[200];
            CHECK(middle.wild == within(0.002, rest.wild));
            CHECK(middle.farmed == within(0.002, rest.farmed));
            CHECK(middle.surplus() == within(0.002, rest.surplus()));
        }
    }

    TEST_CASE("at 5 percent netting in alternate years beats the steady state") {
        const RiverPlanner planner =
            RiverPlanner::of(shipped("salmon-river", {"economy.discount_rate=0.05"}));
        const RiverYear rest = planner.steady_state().value().year;
        Interbreeding river = planner.river;
        // The plain equations, with no optimiser but a search over the one effort of the open years.
        const Function alternating = [&](double days) {
            river.wild.initial = rest.wild;
            river.farmed.initial = rest.farmed;
            double value = 0;
            for (int year = 0; year < 400; ++year) {
                river.net_days = year == 0 ? (days + rest.net_days) / 2 : year % 2 == 0 ? days : 0;
                const Series step = river.trajectory(2);
                value += step["net_benefit"][0] * std::pow(1.05, -year);
                river.wild.initial = step["native_stock"][1];
                river.farmed.initial = step["invader_stock"][1];
            }
            return value;
        };
        const double gain =
            alternating(highest(alternating, evenly(80, 110, 4))) / (rest.surplus() * 1.05 / 0.05) - 1;
        CHECK(gain > 0);
        CHECK(planner.gain_from_pulses(rest).value() > 0.9 * gain);
    }

    TEST_CASE("a joint fishery shares the river only when nets pay enough") {
        const auto joint = [](const std::string& price) {
            return RiverPlanner::of(shipped(
                "salmon-river", {"lumped.fishery=joint", "native.price=" + price, "invader.price=" + price}));
        };
        CHECK(joint("50").steady_state().value().year.net_days == 0);
        RiverPlanner planner = joint("1500");
        const RiverYear shared = planner.steady_state().value().year;
        CHECK(shared.net_days > 0);
        CHECK(shared.angler_days > 0);
        for (const Fishery alone : {Fishery::commercial, Fishery::recreational}) {
            planner.fishery = alone;
            CHECK(planner.steady_state().value().year.surplus() < shared.surplus());
        }
    }

    TEST_CASE("overfishing empties the river and no further") {
        const Series series = Interbreeding::of(shipped("salmon-river", {"fleet.effort=1000"})).trajectory(3);
        CHECK(series["native_stock"][1] == 0);
        CHECK(series["invader_stock"][2] == 400);
    }
}

TEST_SUITE("replacement") {
    TEST_CASE("each rule settles on its steady state") {
        const Series series = Replacement::of(shipped("crayfish-lake")).trajectory(50);
        CHECK(series["native_stock"][9] == within(1e-4, 37'697));
        CHECK(series["native_stock"][10] == 0);
        CHECK(series["invader_stock"].back() == within(1e-5, 168'221));
        CHECK(settled(shipped("crayfish-lake", {"fleet.rule=open-access"}), "invader_stock") ==
              within(1e-4, 17'823));
        CHECK(settled(shipped("crayfish-lake",
                              {"fleet.rule=fixed-effort", "fleet.effort=3911", "time.years=100"}),
                      "invader_removed") == within(1e-4, 50'616));
    }

    TEST_CASE("the most rapid approach fishes fully above the golden rule and not below") {
        for (const double start : {5000.0, 340'000.0}) {
            Replacement lake = Replacement::of(
                shipped("crayfish-lake", {"invader.introduction_year=1", "fleet.max_effort=6000"}));
            lake.invader_initial = start;
            const Series series = lake.trajectory(400);
            CHECK(series["fishing_effort"][0] == (start < 168'221 ? 0 : 6000));
            const Discounting discounting{0.05, true};
            const double best = discounting.present_value(series["net_benefit"]);
            CHECK(lake.present_value(lake.invader, start) == within(0.002, best));
            lake.rule = Replacement::Rule::fixed_effort;
            for (const double effort : {3000.0, 4006.0, 5000.0}) {
                lake.effort = effort;
                CHECK(discounting.present_value(lake.trajectory(400)["net_benefit"]) < best);
            }
        }
    }

    TEST_CASE("two like species break even at the same growth rate") {
        CHECK(Replacement::of(shipped("crayfish-lake", {"native.price=10.57"})).break_even_growth().value() ==
              within(1e-9, 0.58706));
        CHECK_FALSE(Replacement::of(shipped("crayfish-lake", {"native.price=0"})).break_even_growth());
    }
}

TEST_SUITE("discards") {
    TEST_CASE("the shipped fishery settles on the lowest viable stock") {
        CHECK(settled(shipped("guiana-shrimp"), "native_stock") == within(1e-4, 16'074));
        CHECK(std::floor(settled(shipped("guiana-shrimp"), "birds")) == 478);
    }

    TEST_CASE("the kernel on a grid is the closed form's") {
        int empty = 0;
        int cut_short = 0;
        for (const double growth : {0.2, 0.91, 1.9, 2.6}) {
            for (const double subsidy : {-1.0, 1.1, 6.0}) {
                for (const double couples : {100.0, 300.0, 470.0, 639.0, 1200.0, 2200.0, 3000.0}) {
                    Discards fishery = Discards::of(shipped("guiana-shrimp"));
                    fishery.growth = growth;
                    fishery.subsidy = subsidy;
                    const auto exact = viability_kernel(fishery, couples);
                    const auto grid = kernel_on_grid(fishery, couples, 18'501);
                    REQUIRE(exact.has_value() == grid.has_value());
                    empty += exact ? 0 : 1;
                    if (!exact || !grid) continue;
                    cut_short += exact->highest < fishery.capacity ? 1 : 0;
                    CHECK(std::abs(exact->lowest - grid->lowest) <= 1);
                    CHECK(std::abs(exact->highest - grid->highest) <= 2);
                }
            }
        }
        CHECK(empty > 0);
        CHECK(cut_short > 0);
    }

    TEST_CASE("the least subsidy is the edge of viability") {
        Discards fishery = Discards::of(shipped("guiana-shrimp"));
        const double least = least_subsidy(fishery, 639).value().per_tonne;
        fishery.subsidy = least + 0.01;
        CHECK(kernel_on_grid(fishery, 639, 20'001));
        fishery.subsidy = least - 0.01;
        CHECK_FALSE(kernel_on_grid(fishery, 639, 20'001));
        CHECK_FALSE(least_subsidy(fishery, 2500));
        CHECK(has(baysim::test::baysim({"lumped", "guiana-shrimp", "--set", "viability.min_birds=639"}).out,
                  "kernel is empty"));
    }
}

TEST_SUITE("lumped command") {
    TEST_CASE("every model writes the contract's files and fields") {
        const std::vector<std::tuple<std::string, std::string, double>> cases{
            {"saint-brieuc", "/optimum/native_stock", 25'138},
            {"saint-brieuc", "/optimum/invader_stock", 16'103},
            {"salmon-river", "/optimum/net_benefit", 76'789},
            {"salmon-angling", "/optimum/fishing_effort", 5481},
            {"crayfish-lake", "/optimum/invader_stock", 168'221},
            {"guiana-shrimp", "/viability/max_birds", 478}};
        for (const auto& [name, field, value] : cases) {
            const Scratch scratch;
            const Outcome outcome =
                baysim::test::baysim({"lumped", name, "--json", "--out", (scratch / "out").string()});
            CHECK(outcome.json().at(Json::json_pointer(field)).get<double>() == within(0.002, value));
            CHECK_FALSE(outcome.json().contains("warnings"));
            CHECK(slurp(scratch / "out/series.csv").starts_with("year,native_stock,invader_stock,"));
            CHECK(has(slurp(scratch / "out/report.html"), "<svg"));
        }
    }

    TEST_CASE("degenerate values give words and finite numbers") {
        const std::vector<std::pair<std::string, std::string>> cases{
            {"saint-brieuc", "native.price=0"},          {"saint-brieuc", "invader.initial_share=1"},
            {"saint-brieuc", "invader.initial_share=0"}, {"saint-brieuc", "control.cost=0"},
            {"salmon-river", "native.initial=0"},        {"crayfish-lake", "economy.discount_rate=0"},
            {"crayfish-lake", "invader.price=0"},        {"guiana-shrimp", "fleet.subsidy=-7"}};
        const std::regex broken(R"(\b(nan|inf|infinite)\b)");
        for (const auto& degenerate : cases) {
            CAPTURE(degenerate.second);
            const Outcome outcome =
                baysim::test::baysim({"lumped", degenerate.first, "--set", degenerate.second});
            CHECK(outcome.status == 0);
            CHECK_FALSE(std::regex_search(outcome.out, broken));
        }
    }
}
