#include <cmath>

#include "baysim/sim/base/archives.hpp"
#include "baysim/sim/base/text.hpp"
#include "baysim/sim/engine/model.hpp"
#include "baysim/sim/report/reports.hpp"
#include "baysim/sim/studies/ranking.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/parallel.hpp"
#include "support/bays.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

const std::string uncertain_growth =
    R"(uncertain=[{key="invader.growth", distribution="lognormal", mean=0.025, sd=0.01}])";

Findings studied(const Scenario& scenario, const Request& request) {
    return findings_of(conduct_study(scenario, request, std::nullopt, std::nullopt));
}

Json strategy_in(const Findings& findings, const std::string& name) {
    for (const Json& strategy : findings.summary["strategies"]) {
        if (strategy["name"] == name) return strategy;
    }
    FAIL("no strategy ", name);
    return {};
}

}  // namespace

TEST_SUITE("statistics") {
    TEST_CASE("a sketch is exact for few values and near for many and ignores their order") {
        Stream stream(1, "test");
        std::vector<double> values(20'000);
        for (double& value : values) value = stream.chance(0.1) ? 0 : 1e6 * (2 + stream.normal());
        Sketch few;
        for (const double value : {4.0, 1.0, 3.0, 2.0}) few.add(value);
        CHECK(few.quantile(0.25) == 1.75);
        CHECK(few.mean() == 2.5);

        Sketch whole;
        std::array<Sketch, 3> parts;
        for (const double value : values) whole.add(value);
        std::sort(values.begin(), values.end());
        for (std::size_t i = 0; i < values.size(); ++i) parts.at(i < 10 ? 0 : 1 + i % 2).add(values[i]);
        parts[0].merge(parts[2]);
        parts[0].merge(parts[1]);
        const std::string bytes = save_bytes([&](Archive& archive) { archive(whole); });
        CHECK(bytes == save_bytes([&](Archive& archive) { archive(parts[0]); }));
        CHECK(bytes.size() < 7000);
        CHECK(whole.mean() == within(1e-12, sum_of(values) / 20'000));
        CHECK(whole.quantile(0.05) == 0);
        for (const double share : {0.25, 0.5, 0.95})
            CHECK(whole.quantile(share) == within(0.005, values[static_cast<std::size_t>(share * 19'999)]));
    }

    TEST_CASE("the worst decile is the mean of the lowest tenth") {
        std::vector<double> values;
        for (int i = 25; i > 0; --i) values.push_back(i);
        CHECK(worst_decile(values) == within(1e-12, (1 + 2 + 0.5 * 3) / 2.5));
    }

    TEST_CASE("each distribution has its stated mean and keeps to the key's range") {
        for (const auto& [law, mean] : {std::pair{"min=100, max=300", 200.0},
                                        {R"(distribution="triangular", min=0, mode=30, max=300)", 110.0},
                                        {R"(distribution="lognormal", mean=150, sd=60)", 150.0},
                                        {R"(distribution="normal", mean=0, sd=100)", 79.788},
                                        {R"(distribution="log-uniform", min=1, max=100)", 21.498}}) {
            const Uncertainty uncertainty(
                small_bay({std::string(R"(uncertain=[{key="fleet.cost", )") + law + "}]"}));
            double sum = 0;
            for (int i = 0; i < 2000; ++i) sum += uncertainty.quantile(0, (i + 0.5) / 2000);
            CHECK(sum / 2000 == within(1e-3, mean));
        }
        CHECK(has(refusal([] {
                      Uncertainty(small_bay({R"(uncertain=[{key="fleet.cots", min=1, max=2}])"})).keys();
                  }),
                  "Did you mean"));
        CHECK(has(refusal([] {
                      Uncertainty(small_bay({R"(uncertain=[{key="fleet.cost", min=-5, max=-2}])"})).keys();
                  }),
                  "gives no value"));
    }
}

TEST_SUITE("studies") {
    TEST_CASE("a strategy against a copy of itself differs by exactly zero") {
        const Findings findings = studied(small_bay({R"(variants=[{name="copy", control.strategy="front"}])",
                                                     "native.noise=0.3", "control.cost=0"}),
                                          {"compare", 4, {"front", "copy"}});
        const Json copy = strategy_in(findings, "copy");
        CHECK(copy["npv"] == strategy_in(findings, "front")["npv"]);
        CHECK(copy["npv"]["sd"].get<double>() > 0);
        CHECK(copy["behind_best"] == Json{{"mean", 0.0}, {"sd", 0.0}, {"low", 0.0}, {"high", 0.0}});
        CHECK(has(findings.summary["answer"], "cannot be told apart from copy"));
    }

    TEST_CASE("a ranking's figures are those of its runs") {
        const Scenario scenario = small_bay(
            {"time.years=20", "grid.anchored=false", uncertain_growth, "viability.max_invaded_share=0.38"});
        const Study study = plan_study(scenario, {"compare", 10, {"densest-first"}, 5000.0});
        const Tally tally = run_study(study, "");
        for (const Standing& standing : rank_arms(study, tally)) {
            const std::vector<double> npvs = tally.values(standing.arm, &RunResult::Row::npv);
            const std::vector<double> shares =
                tally.values(standing.arm, &RunResult::Row::final_invaded_share);
            CHECK(standing.worst_decile == *std::min_element(npvs.begin(), npvs.end()));
            CHECK(standing.viability == within(1e-12, static_cast<double>(std::count_if(
                                                          shares.begin(), shares.end(),
                                                          [](double share) { return share <= 0.38; })) /
                                                          10));
            if (standing.arm == 0) {
                CHECK((standing.viability > 0 && standing.viability < 1));
                continue;
            }
            CHECK(standing.control_cost == within(1e-6, 5000 * (1 - std::pow(1.05, -20)) / 0.05));
            CHECK(standing.benefit_cost == within(1e-12, 1 + standing.gain.mean / standing.control_cost));
            CHECK(standing.chance_best == 1);
        }
    }

    TEST_CASE("a failed replicate is reported with its seed") {
        // A command would refuse these draws before it ran them.
        const Scenario scenario = small_bay(
            {"time.years=1", "grid.anchored=false", R"(uncertain=[{key="fleet.explore", min=0.6, max=1}])"});
        StudyResult result{
            scenario, {"ensemble", 10}, std::make_unique<Study>(plan_study(scenario, {"ensemble", 10}))};
        run_jobs(*result.study, result.tally, "");
        const Findings findings = findings_of(result);
        CHECK(findings.failed);
        const Json& failed = findings.summary["failed"];
        REQUIRE((!failed.empty() && failed.size() < 10));
        CHECK(has(findings.summary["warnings"][0], "seed " + failed[0]["seed"].dump()));
        const std::string runs = to_files(findings).at("runs.csv");
        CHECK(split(runs, '\n').size() == 12);
        CHECK(has(runs, "add up to more than 1"));
    }

    TEST_CASE("a sweep runs every combination and agrees with single runs") {
        const Scenario scenario = small_bay();
        const Findings findings = studied(
            scenario,
            {"sweep", 1, {}, {}, {"control.start_year=1:7:3", "control.stages.1.tonnes=300,600"}, true});
        const Json& rows = findings.summary["combinations"];
        REQUIRE(rows.size() == 6);
        CHECK(rows[4]["control.start_year"] == 4);
        CHECK(rows[4]["control.stages.1.tonnes"] == 600);
        const Scenario single = small_bay({"control.start_year=4", "control.stages.1.tonnes=600"});
        CHECK(rows[4]["npv"] == npv(single.model().trajectory(single), single));
    }
}

TEST_SUITE("slow studies") {
    TEST_CASE("1 and 2 and 7 threads give the same bytes") {
        for (const Request& request : {Request{"ensemble", 9}, Request{"compare", 5, {"front", "random"}},
                                       Request{"sweep", 3, {}, {}, {"control.start_year=1,3,5"}}}) {
            const auto files_with = [&](int threads) {
                const ThreadLimit limit(threads);
                return to_files(studied(small_bay({uncertain_growth}), request));
            };
            const auto alone = files_with(1);
            CHECK((alone == files_with(2)));
            CHECK((alone == files_with(7)));
        }
    }

    TEST_CASE("threads do not change one run of a large bay") {
        // Half a million cells: growth, foundings and the choice of targets are all shared out. Whole sites
        // make many ties.
        const Scenario large =
            small_bay({"bay.width_m=70000", "bay.height_m=70000", "time.years=2", "grid.anchored=false",
                       "control.weights.patch_size=-1", "invader.capacity=6e6", "control.catchability=5e-5"});
        const auto cache = std::make_shared<Cache>();
        for (const char* strategy : {"densest-first", "weighted"}) {
            const auto hash_with = [&](int threads) {
                const ThreadLimit limit(threads);
                Simulation simulation(large.with("control.strategy", strategy), cache);
                simulation.run();
                CHECK(simulation.series()["invader_removed"].back() > 500);
                return simulation.state_hash();
            };
            const std::string alone = hash_with(1);
            CHECK(alone == hash_with(2));
            CHECK(alone == hash_with(7));
        }
    }

    TEST_CASE("a tally is refused by a study of another shape") {
        const Study study = plan_study(small_bay(), {"ensemble", 3});
        Tally tally = run_study(study, "");
        const std::string bytes = save_bytes([&](Archive& archive) { archive(tally); });
        const auto load_for = [&](const Scenario& scenario, std::uint64_t runs) {
            const Study other = plan_study(scenario, {"ensemble", runs});
            Tally loaded(other);
            load_bytes(bytes, "tally", [&](Archive& archive) { archive(loaded); });
            return loaded.rows().size();
        };
        CHECK(load_for(small_bay(), 3) == 3);
        CHECK_THROWS_AS(load_for(small_bay(), 2), InputError);
        for (const std::string& change :
             {std::string("time.years=9"), std::string("bay.width_m=5000"), uncertain_growth})
            CHECK_THROWS_AS(load_for(small_bay({change}), 3), InputError);
    }

    TEST_CASE("any replicate can be rerun alone from its row") {
        const Scratch scratch;
        const std::string bay = scratch.write("bay.toml", small_bay_toml());
        REQUIRE(test::baysim(
                    {"ensemble", bay, "--runs", "4", "--set", uncertain_growth, "--out", scratch / "out"})
                    .status == 0);
        const std::vector<std::string> lines = split(slurp(scratch / "out/runs.csv"), '\n');
        REQUIRE(lines.at(0).starts_with("run,seed,invader.growth,npv"));
        const std::vector<std::string> row = split(lines.at(3), ',');
        const Json alone = test::baysim({"run", scratch / "out/scenario.toml", "--seed", row[1], "--set",
                                         "invader.growth=" + row[2], "--set", "anchors=none", "--json"})
                               .json();
        CHECK(alone["npv"] == std::stod(row[3]));
        CHECK(alone["state_hash"] == row[8]);
    }

    TEST_CASE("pairing gives narrower intervals than independent seeds") {
        const Study study = plan_study(small_bay({"native.noise=0.3"}), {"compare", 30, {"densest-first"}});
        const Tally tally = run_study(study, "");
        const std::vector<double> controlled = tally.values(1, &RunResult::Row::npv);
        std::vector<double> none = tally.values(0, &RunResult::Row::npv);
        const double paired = baysim::Estimate::of(differences(controlled, none)).sd;
        std::rotate(none.begin(), none.begin() + 1, none.end());
        const double independent = baysim::Estimate::of(differences(controlled, none)).sd;
        MESSAGE("paired ", paired, " independent ", independent);
        // The ratio of two equal variances on 29 degrees of freedom passes 4 once in five thousand times.
        CHECK(paired < independent / 2);
    }

    TEST_CASE("intervals reach their coverage where the answer is known") {
        // The lumped NPV is linear in the price, so the true mean gain is the gain at the mean price.
        const Scenario base =
            small_bay({"time.years=5", "lumped.scheme=annual", "draws=independent",
                       R"(uncertain=[{key="native.price", distribution="normal", mean=2000, sd=200}])"});
        const Scenario none = base.with("control.strategy", "none");
        const double truth =
            npv(base.model().trajectory(base), base) - npv(base.model().trajectory(none), none);
        int covered = 0;
        for (std::int64_t seed = 0; seed < 600; ++seed) {
            const Study study{
                base.with("seed", seed), {{"none", none}, {"dredge", base}}, 5, Study::Detail::rows, true};
            for (const Standing& standing : rank_arms(study, run_study(study, "")))
                covered +=
                    standing.arm == 1 && standing.gain.low < truth && truth < standing.gain.high ? 1 : 0;
        }
        MESSAGE("covered ", covered);
        // Three binomial standard deviations. A normal interval on five runs would cover 527.
        CHECK(std::abs(covered - 570) <= 16);
    }

    TEST_CASE("an ensemble's maps agree with its runs") {
        const Scenario scenario =
            small_bay({"control.strategy=none", "grid.site_m2=10000", "invader.growth=0.1"});
        const Study study = plan_study(scenario, {"ensemble", 6});
        const Tally tally = run_study(study, "");
        // With one site to a cell and no control, cells invaded by year t are the invaded share then.
        const Tally::ArmTotals& arm = tally.arm(0);
        double invaded = 0;
        double cell_years_invaded = 0;
        for (std::size_t i = 0; i < arm.reached.size(); ++i) {
            invaded += arm.invaded[i];
            cell_years_invaded += 10.0 * arm.reached[i] - static_cast<double>(arm.arrival_years[i]);
        }
        double share_years = 0;
        for (const auto& year : arm.series) share_years += year[3].mean();
        CHECK(arm.invaded == arm.reached);
        CHECK(invaded / 6 / 3600 > arm.series.back()[3].mean());
        CHECK(cell_years_invaded / 6 / 3600 == within(1e-9, share_years));
    }
}
