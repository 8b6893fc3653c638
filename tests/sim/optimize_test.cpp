
#include <cmath>
#include <numbers>

#include "baysim/sim/engine/model.hpp"
#include "baysim/sim/models/load.hpp"
#include "baysim/sim/models/space_competition/optimum.hpp"
#include "baysim/sim/report/reports.hpp"
#include "baysim/sim/studies/sensitivity/indices.hpp"
#include "support/bays.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

Response pointwise(double (*function)(const std::vector<double>&)) {
    return [function](const std::vector<std::vector<double>>& points) {
        std::vector<double> values(points.size());
        std::transform(points.begin(), points.end(), values.begin(), function);
        return values;
    };
}

OptimizeRequest small_request(std::vector<std::string> free, std::size_t evaluations) {
    OptimizeRequest request;
    request.free = std::move(free);
    request.search.runs = 2;
    request.search.evaluations = evaluations;
    request.fresh_runs = 3;
    request.strategies = {"densest-first"};
    return request;
}

}  // namespace

TEST_SUITE("sensitivity") {
    TEST_CASE("Sobol indices of the Ishigami function") {
        const Response ishigami = pointwise([](const std::vector<double>& shares) {
            const auto x = [&](std::size_t i) { return std::numbers::pi * (2 * shares[i] - 1); };
            return std::sin(x(0)) * (1 + 0.1 * std::pow(x(2), 4)) + 7 * std::pow(std::sin(x(1)), 2);
        });
        const std::vector<SobolIndex> indices = sobol_indices(ishigami, 3, 4096, 1);
        const std::array first{0.314, 0.442, 0.0};
        const std::array total{0.558, 0.442, 0.244};
        for (std::size_t i = 0; i < 3; ++i) {
            MESSAGE(indices[i].first.mean, " ", indices[i].total.mean);
            CHECK(std::abs(indices[i].first.mean - first[i]) < 0.02);
            CHECK(std::abs(indices[i].total.mean - total[i]) < 0.02);
            CHECK((indices[i].first.low < first[i] && first[i] < indices[i].first.high));
            CHECK((indices[i].total.low < total[i] && total[i] < indices[i].total.high));
        }
    }

    TEST_CASE("Morris effects are a linear input's slope and show an interaction") {
        const auto effects = morris_effects(
            pointwise([](const std::vector<double>& x) { return -3 * x[0] + 8 * x[1] * x[2]; }), 4, 20, 1);
        CHECK(effects[0].mean == within(1e-12, -3));
        CHECK(effects[0].size.mean == within(1e-12, 3));
        CHECK(effects[0].sd < 1e-12);
        CHECK(effects[1].sd > 1);
        CHECK(effects[3].size.mean == 0);
    }

    TEST_CASE("a tornado has the lumped results at its ends and names the key that changes the choice") {
        const Scenario scenario = shipped("saint-brieuc");
        const Findings findings = findings_of(analyse_sensitivity(
            scenario, {.varied = {"fleet.cost=100:120", "control.cost=100:14000"}, .lumped = true}));
        const Json& widest = findings.summary["keys"][0];
        const Scenario dear = scenario.with("fleet.cost", 110.0).with("control.cost", 14'000.0);
        CHECK(widest["key"] == "control.cost");
        CHECK(widest["at_high"] == npv(dear.model().trajectory(dear), dear));
        CHECK(findings.summary["best_strategy"] == "densest-first");
        CHECK(findings.summary["changes_the_choice"] == Json::array({"control.cost"}));
    }

    TEST_CASE("on the grid a key that does nothing has no share of the variance") {
        const Findings findings =
            findings_of(analyse_sensitivity(small_bay({"time.years=2", "grid.anchored=false"}),
                                            {.method = "sobol",
                                             .varied = {"control.track_m=0:100", "native.price=1000:3000"},
                                             .samples = 32}));
        CHECK(findings.summary["keys"][0]["total"].get<double>() == within(0.15, 1));
        CHECK(findings.summary["keys"][1]["total"] == 0);
    }
}

TEST_SUITE("optimize") {
    TEST_CASE("the search finds a constrained maximum with a whole-number key") {
        SearchOptions options;
        options.evaluations = 400;
        options.max_cost = 5;
        const SearchResult result =
            search({{"x", 0, 10}, {"n", 1, 9, true}}, {0, 1}, options, [](const std::vector<double>& v) {
                return Trial{v, "", -std::pow(v[0] - 7, 2) - std::pow(v[1] - 6, 2), 0, v[0]};
            });
        CHECK(result.converged);
        CHECK(result.trials[result.best].values[0] == within(0.02, 5));
        CHECK(result.trials[result.best].values[0] <= 5);
        CHECK(result.trials[result.best].values[1] == 6);
    }

    TEST_CASE("bad keys and bounds and constraints are named") {
        const auto refused = [](const OptimizeRequest& request) {
            return refusal([&] {
                findings_of(
                    optimize(small_bay({"time.years=2", "viability.min_native_stock=1e6"}), request, {}));
            });
        };
        CHECK(has(refused(small_request({"control.start_yaer=1:5"}, 4)),
                  "Did you mean \"control.start_year\""));
        CHECK(has(refused(small_request({"control.start_year=5:1"}, 4)), "reversed"));
        CHECK(has(refused(small_request({"control.min_cover=0:2"}, 4)), "from 0 to 1"));
        CHECK(has(refused(small_request({"control.strategy=0:1"}, 4)), "is not a number"));
        OptimizeRequest hopeless = small_request({"control.start_year=1:2"}, 4);
        hopeless.search.viability = 0.5;
        CHECK(has(refused(hopeless), "meets the constraints"));
    }
}

TEST_SUITE("slow optimize") {
    TEST_CASE("the winner is written as a scenario and a search cut short says so") {
        OptimizeRequest request = small_request({"control.stages.1.tonnes=0:3000"}, 6);
        request.search.objective = Objective::worst_decile;
        const Findings findings = findings_of(optimize(small_bay({"time.years=25"}), request, {}));
        CHECK(findings.summary["converged"] == false);
        CHECK(has(findings.summary["warnings"].dump(), "ran out of evaluations"));
        CHECK(findings.summary["best"] == "optimised");
        CHECK(findings.summary["seed"] != 1);
        CHECK(parse_scenario(findings.files.at("best.toml"), "best.toml").number("control.stages.1.tonnes") ==
              findings.summary["values"]["control.stages.1.tonnes"].get<double>());
    }

    TEST_CASE("a budget is the same for the winner and its rivals and a rival that wins is named") {
        OptimizeRequest request = small_request({"control.min_cover=0.01:0.02"}, 2);
        request.budget = 10'000;
        request.strategies = {"densest-first"};
        const std::string text = to_html(findings_of(
            optimize(small_bay({"time.years=25", "control.strategy=sparsest-first"}), request, {})));
        CHECK(has(text, "Each strategy may spend 10,000 EUR a year."));
        CHECK(has(text, "best.toml does worse than densest-first"));
    }

    TEST_CASE("more money leaves less invasion along the frontier") {
        OptimizeRequest request = small_request({"control.start_year=1:6"}, 8);
        request.search.objective = Objective::least_invasion;
        request.frontier = {4000, 12'000};
        const Json frontier = findings_of(optimize(small_bay(), request, {})).summary["frontier"];
        REQUIRE(frontier.size() == 3);
        for (std::size_t i = 1; i < 3; ++i) {
            CHECK(frontier[i]["final_invaded_share"] < frontier[i - 1]["share_low"]);
            CHECK(frontier[i]["control.start_year"] == 1);
        }
    }

    TEST_CASE("in the mixed limit the search comes within 1 percent of the lumped optimum") {
        // The shape of plan is given: rest the stock, clean hard, then fish and clean steadily. The four
        // numbers are not.
        const Scenario bay = shipped(
            "saint-brieuc",
            {"bay.cell_m=800", "time.years=160", "time.ticks_per_year=12", "economy.discounting=continuous",
             "grid.stochastic=false", "fleet.effort=0", "fleet.trip_minutes=600", "control.efficiency=0.3",
             "events=[{year=1, fleet.effort=7500}]", "control.stages=[{years=1, hours=2000}, {hours=500}]"});
        OptimizeRequest request =
            small_request({"events.1.year=1:10", "events.1.fleet.effort=2000:9000",
                           "control.stages.1.years=1:12", "control.stages.2.hours=0:600"},
                          150);
        request.search.runs = 1;
        request.strategies = {"random"};
        const double found =
            findings_of(optimize(bay.model().mixed(bay), request, {})).summary["npv"]["mean"];
        const double optimum =
            lumped::Regulator::of(shipped("saint-brieuc")).optimal_path().value().present_value;
        MESSAGE("found ", found, " optimum ", optimum);
        CHECK(found == within(0.01, optimum));
    }
}
