#include "baysim/sim/report/plan/plan.hpp"

#include <csignal>
#include <thread>

#include "baysim/sim/scenario/ranges.hpp"
#include "baysim/sim/studies/rivals.hpp"
#include "baysim/world/gis/files.hpp"
#include "support/bays.hpp"
#include "support/plan_bays.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

planning::PlanRequest quick_request(double budget, bool keeps_effort) {
    planning::PlanRequest request{budget};
    request.keeps_effort = keeps_effort;
    request.runs = 3;
    return request;
}

Scenario coarse_bay(std::vector<std::string> changes = {}) {
    changes.insert(changes.begin(), {"bay.cell_m=300", "time.years=20", "time.ticks_per_year=12"});
    return small_bay(changes);
}

double highest_in(const planning::Plan& plan, const std::string& column) {
    double highest = 0;
    for (const std::uint64_t run : plan.fresh.tally.whole_runs()) {
        for (const std::vector<double>& year :
             plan.fresh.tally.rows().at(plan.fresh.study->job(run, plan.adopted)).series)
            highest = std::max(highest, year[plan.pilot->run.series().index(column)]);
    }
    return highest;
}

}  // namespace

TEST_SUITE("slow plan") {
    TEST_CASE("with effort free the plan beats the best constant cap, and plan.toml runs as it was judged") {
        const planning::Plan plan =
            planning::make_plan(coarse_bay({"time.years=40"}), quick_request(9000, false));
        CHECK(plan.solution.has_settled);
        CHECK_FALSE(plan.adopts_a_rival());
        CHECK(has(plan.fresh.policies[2].name, "-capped"));
        CHECK(plan.fresh.of_arm(1).gain.mean > 1.03 * plan.fresh.of_arm(2).gain.mean);
        CHECK(highest_in(plan, "control_spending") <= 9000 * (1 + 1e-9));
        CHECK(plan.stated_value < plan.ceiling.value);
        // It does not fish the stock down as the end nears.
        const std::vector<double>& stocks = plan.solution.stocks;
        CHECK(stocks[40] > 0.9 * stocks[30]);

        const Scratch scratch;
        const std::string file = scratch.write("plan.toml", findings_of(plan).files.at("plan.toml"));
        const Json compared = test::baysim({"compare", file, "--strategies", "plan", "--runs", "3", "--json",
                                            "--seed", std::to_string(plan.fresh.study->scenario.seed())})
                                  .json();
        CHECK(compared["strategies"][0]["npv"]["mean"].get<double>() ==
              within(1e-12, plan.fresh.of_arm(1).npv.mean));
    }

    TEST_CASE("a limit that can be met is, and one that cannot is named with the nearest") {
        const planning::Plan held = planning::make_plan(
            coarse_bay({"viability.min_margin=100000", "time.years=40"}), quick_request(9000, false));
        CHECK(held.solution.is_bound);
        CHECK(held.unmet.empty());
        CHECK(held.fresh.of_arm(held.adopted).viability == 1);

        const auto with_ceiling = [](double share) {
            return planning::make_plan(
                coarse_bay({fmt::format("viability.max_invaded_share={}", share), "control.cost=40000"}),
                quick_request(100'000, true));
        };
        const planning::Plan failed = with_ceiling(0.2);
        REQUIRE(failed.unmet.size() == 1);
        CHECK(failed.unmet[0].nearest > 0.249);
        CHECK(has(findings_of(failed).summary["warnings"].dump(),
                  "meets viability.max_invaded_share = 0.2. The nearest that can be met is 0."));
        CHECK(with_ceiling(1.01 * failed.unmet[0].nearest).unmet.empty());
    }

    TEST_CASE("under a variant, the plan and its rivals all have its changes and the bay's own anchoring") {
        const Scenario bay =
            coarse_bay({"variants=[{name='dear',fleet.steaming_cost=400,control.strategy='front'}]"});
        planning::PlanRequest request = quick_request(9000, true);
        const planning::Plan plain = planning::make_plan(bay, request);
        request.variant = "dear";
        const planning::Plan plan = planning::make_plan(bay, request);
        CHECK(plan.scenario.number("anchors.cost") == plain.scenario.number("anchors.cost"));
        CHECK(plan.idle_value < 0.9 * plain.idle_value);
        for (const std::size_t arm : {0U, 1U, 2U})
            CHECK(plan.fresh.of_arm(arm).npv.mean < 0.9 * plain.fresh.of_arm(arm).npv.mean);
        CHECK(plan.fresh.of_arm(0).control_cost == 0);
        CHECK(arm_named(plan.with_plan(), "plan").scenario.number("fleet.steaming_cost") == 400);
    }

    TEST_CASE("a large bay is searched on the dredger's plots, and its places are on its own cells") {
        const auto planned = [](double cell_m) {
            planning::PlanRequest request = quick_request(200'000, true);
            request.runs = 1;
            return planning::make_plan(
                chance_only(
                    shipped("saint-brieuc",
                            {fmt::format("bay.cell_m={}", cell_m), "control.aim_m=400", "time.years=15",
                             "time.ticks_per_year=12", "fleet.trip_minutes=400", "dispersal.clump_m2=160000",
                             "viability.min_margin=-1e9", "viability.min_native_stock=0"})),
                request);
        };
        const planning::Plan fine = planned(200);
        const planning::Plan wide = planned(400);
        CHECK(fine.searched_cell_m == 400);
        CHECK(fine.stated_value - fine.idle_value == within(0.01, wide.stated_value - wide.idle_value));
        CHECK(fine.solution.opening.cover.size() > 3 * wide.solution.opening.cover.size());
        const auto tonnes = [](const planning::Plan& plan) {
            double sum = 0;
            for (const planning::WorkArea& area : plan.season.areas) sum += area.tonnes;
            return sum;
        };
        CHECK(tonnes(fine) == within(0.1, tonnes(wide)));
    }

    TEST_CASE("looking leaves money to clear what is found and what is known") {
        const auto for_looking = [](double budget) {
            const Scenario bay = coarse_bay(
                {"invader.growth=0.3", "invader.initial_share=0.02", "survey.cost=2", "time.years=10"});
            return planning::make_plan(bay, quick_request(budget, true)).lookout.money;
        };
        const double rich = for_looking(60'000);
        const double poor = for_looking(2000);
        CHECK(poor > 0);
        CHECK(poor < rich);
        CHECK(poor < 2000 / 2);
        CHECK(rich < 60'000 / 2);
    }

    TEST_CASE("a fishery keeps its rule of harvest, at the level that pays") {
        const auto level_from = [](const std::string& share) {
            const planning::Plan plan = planning::make_plan(
                coarse_bay({"harvest.rule=share", "harvest.share=" + share, "fleet.effort=1500"}),
                quick_request(9000, false));
            const Scenario planned = arm_named(plan.with_plan(), "plan").scenario;
            CHECK(planned.text("harvest.rule") == "share");
            return planned.number("harvest.share");
        };
        // The stock grows at 0.65 a year, so a twentieth is far too little, and nine tenths far too much.
        CHECK(level_from("0.05") == 0.1);
        CHECK(level_from("0.9") == 0.45);
    }

    TEST_CASE("a total budget is spent early and is not overspent") {
        planning::PlanRequest request = quick_request(0, true);
        request.budget.reset();
        request.total_budget = 60'000;
        const planning::Plan plan = planning::make_plan(coarse_bay(), request);
        CHECK_FALSE(plan.adopts_a_rival());
        CHECK(plan.fresh.of_arm(1).control_cost <= 60'000);
        CHECK(plan.fresh.of_arm(1).control_cost > 55'000);
        CHECK(plan.solution.spending.front() > 3 * plan.scope.even_money);
    }

    TEST_CASE("where the runs favour a rival it is adopted, and a search that is cut short says so") {
        // In three years a closure has no time to pay.
        planning::PlanRequest request = quick_request(9000, false);
        request.iterations = 6;
        const planning::Plan plan = planning::make_plan(coarse_bay({"time.years=3"}), request);
        REQUIRE(plan.adopts_a_rival());
        const Findings findings = findings_of(plan);
        CHECK(has(findings.summary["answer"], "beat the searched plan"));
        CHECK(has(findings.summary["warnings"].dump(), "had not settled"));
        CHECK_FALSE(has(findings.files.at("plan.toml"), "\nplan.sets_effort = true"));
    }

    TEST_CASE("a plan for the worst tenth fishes otherwise than one for the mean") {
        const Scenario bay =
            coarse_bay({"uncertain=[{key='native.growth',min=0.25,max=1.0}]", "plan.feedback=0"});
        planning::PlanRequest request = quick_request(9000, false);
        request.runs = 10;
        const planning::Plan for_mean = planning::make_plan(bay, request);
        request.for_worst_tenth = true;
        const planning::Plan for_worst = planning::make_plan(bay, request);
        CHECK(sum_of(for_worst.solution.schedule.effort) < 0.8 * sum_of(for_mean.solution.schedule.effort));
        CHECK(for_worst.fresh.of_arm(1).worst_decile > for_mean.fresh.of_arm(1).worst_decile);
        CHECK(*std::max_element(for_mean.chosen.begin(), for_mean.chosen.end()) > 0.5);
    }

    TEST_CASE("the files are the same on any threads and after a stop, and a skipper can load them") {
        const Scratch scratch;
        const auto words = [&](const std::string& out, const std::vector<std::string>& more) {
            std::vector<std::string> all{
                BAYSIM_PROGRAM, "plan", "saint-brieuc", "--budget", "300000", "--keep-effort", "--runs", "2",
                "--worlds",     "2",    "--iterations", "3",        "--out",  scratch / out};
            for (const char* change : {"bay.cell_m=500", "time.years=6", "native.price=20000",
                                       "grid.anchored=false", "fleet.trip_minutes=600", "name=Bay <&> ]]>"})
                all.insert(all.end(), {"--set", change});
            all.insert(all.end(), more.begin(), more.end());
            return all;
        };
        REQUIRE(execute(words("one", {"--threads", "1"})).status == 0);
        const int process = spawn(words("two", {"--threads", "3", "--checkpoint-every", "0"}));
        const auto stored = [&] {
            std::error_code missing;
            const auto size = std::filesystem::file_size(scratch / "two/checkpoint.baysim", missing);
            return missing ? 0 : size;
        };
        for (int wait = 0; wait < 6000 && stored() < 100'000; ++wait)
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        kill(process, SIGTERM);
        CHECK(wait_for(process) != 0);
        REQUIRE(execute(words("two", {"--threads", "3", "--resume"})).status == 0);
        for (const char* file : {"summary.json", "plan.toml", "next-season.gpx", "chosen.tif", "report.html"})
            CHECK_MESSAGE((slurp(scratch / "one" / file) == slurp(scratch / "two" / file)), file);

        const Json areas = Json::parse(slurp(scratch / "one/next-season.geojson"))["features"];
        double cost = 0;
        for (const Json& area : areas) cost += area["properties"]["cost"].get<double>();
        CHECK((cost <= 300'001 && cost > 280'000));
        CHECK(gis::parse_kml_or_gpx(slurp(scratch / "one/next-season.kml"), "kml").shapes.size() ==
              areas.size());
        CHECK(gis::parse_kml_or_gpx(slurp(scratch / "one/next-season.gpx"), "gpx").shapes.size() >=
              2 * areas.size());
    }

    TEST_CASE("what cannot be planned is refused") {
        const auto refused = [](const Scenario& scenario, const planning::PlanRequest& request) {
            return refusal([&] { planning::make_plan(scenario, request); });
        };
        CHECK(has(refused(coarse_bay(), {}), "--budget: give the money"));
        CHECK(has(refused(shipped("crayfish-lake"), {1}), "space-competition model"));
        CHECK(has(refused(coarse_bay({"control.start_year=21"}), {1}),
                  "control.start_year: this is after the last year"));
        CHECK(has(refusal([] { small_bay({"plan.sets_effort=true"}); }), "needs each year's hours"));
        CHECK(has(refusal([] { small_bay({"plan.effort=[1,2]", "plan.stock=[1]"}); }), "give both the same"));
    }
}
