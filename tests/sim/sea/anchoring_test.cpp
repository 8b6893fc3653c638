#include <set>

#include "baysim/sim/models/load.hpp"
#include "baysim/sim/models/registry.hpp"
#include "baysim/sim/studies/designs.hpp"
#include "baysim/sim/studies/runner.hpp"
#include "support/bays.hpp"
#include "support/seas.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

using Changes = std::vector<std::pair<std::string, Value>>;

Scenario with_entry(Scenario scenario, const std::string& list, const Changes& changes) {
    const std::string prefix = scenario.append(list);
    for (const auto& [key, value] : changes) scenario.set(prefix + key, value);
    return scenario;
}

/// Nothing for a key that names a file or has only one choice.
std::optional<Value> another_value(const Scenario& scenario, const std::string& name) {
    const Key& key = *scenario.key(name);
    if (key.type == Type::boolean) return !scenario.flag(name);
    if (key.type == Type::numbers) return std::vector<double>{1, 2};
    for (const std::string& choice : key.choices) {
        if (choice != scenario.text(name)) return choice;
    }
    if (key.type != Type::number && key.type != Type::integer) return std::nullopt;
    const double now = scenario.number_or(name, 0);
    const double other = key.type == Type::integer ? now + 1 : now == 0 ? 0.25 : 0.9 * now;
    return key.accept(other);
}

std::vector<std::vector<double>> series_of_arm(const Scenario& scenario, const std::string& name,
                                               const std::shared_ptr<Cache>& cache) {
    const RunResult result = plan_study(scenario, {"compare", 1, {name}}, cache).run(1);
    REQUIRE(result.row.failure == "");
    return result.series;
}

}  // namespace

TEST_SUITE("slow anchoring") {
    TEST_CASE("for every steerable key a variant and an event in year 1 give the same series") {
        for (const Model& model : models()) {
            const Scratch scratch;
            const auto cache = std::make_shared<Cache>();
            Scenario sea =
                posed_sea(model.name, scratch).with("time.years", 3.0).with("time.ticks_per_year", 12.0);
            sea.set("bay.cell_m", 2 * sea.number("bay.cell_m"));
            if (model.name != "space-competition")
                sea.set("control.strategy", model.name == "discards" ? "draw-near" : "combined");
            if (model.name == "replacement")
                sea = with_entry(
                    sea, "releases",
                    {{"name", "Later"}, {"x", 800.0}, {"y", 800.0}, {"year", 1.0}, {"number", 500.0}});
            const auto as_it_is =
                series_of_arm(with_entry(sea, "variants", {{"name", "same"}}), "same", cache);
            int tried = 0;
            int acted = 0;
            for (const std::string& key : keys_with(sea, trait::steerable)) {
                CAPTURE(key);
                const std::optional<Value> value = another_value(sea, key);
                if (!value ||
                    !refusal([&] {
                         Simulation(sea.with(key, *value).with(Section(sea, "variants", 1)), cache).now();
                     }).empty())
                    continue;
                const auto by_variant = series_of_arm(
                    with_entry(sea, "variants", {{"name", "changed"}, {key, *value}}), "changed", cache);
                const Scenario steered = with_entry(sea, "events", {{"year", 1.0}, {key, *value}});
                CHECK(series_of_arm(with_entry(steered, "variants", {{"name", "same"}}), "same", cache) ==
                      by_variant);
                ++tried;
                acted += by_variant != as_it_is ? 1 : 0;
            }
            MESSAGE(model.name, ": ", tried, " keys, of which ", acted, " change the series");
            CHECK(acted >= 10);
        }
    }

    TEST_CASE("a variant moves the result the way that its key obviously does") {
        struct Case {
            const char* model;
            const char* change;
            double Means::*result;
            int direction;
        };
        const std::vector<Case> cases{
            {"space-competition", "fleet.steaming_cost=250", &Means::npv, -1},
            {"space-competition", "fleet.cost=226", &Means::npv, -1},
            {"space-competition", "fleet.catchability=4.5e-4", &Means::native_stock, 1},
            {"space-competition", "control.pump_rate=190", &Means::npv, 1},

            {"space-competition", "control.cost=2846", &Means::npv, -1},
            {"space-competition", "control.stages.1.money=50000", &Means::headline, -1},
            {"space-competition", "control.start_year=10", &Means::npv, -1},
            {"space-competition", "dispersal.larval=0", &Means::headline, -1},
            {"space-competition", "dispersal.larval=0.1", &Means::headline, -1},
            {"space-competition", "invader.spread_by_fishing=0", &Means::headline, -1},
            {"interbreeding", "fleet.cost=1000", &Means::npv, -1},
            {"interbreeding", "invader.influx=100", &Means::native_stock, 1},
            {"replacement", "plague.upstream_m=300", &Means::native_stock, 1},
            {"replacement", "native.price=37", &Means::npv, 1},
            {"discards", "fleet.steaming_cost=0.6", &Means::headline, -1},
            {"discards", "birds.range_m=60000", &Means::headline, -1},
            {"discards", "fleet.subsidy=2", &Means::headline, 1}};
        for (const Model& model : models()) {
            const Scratch scratch;
            Scenario sea = with_entry(posed_sea(model.name, scratch), "variants", {{"name", "same"}});
            std::vector<std::string> names{"same"};
            std::vector<Case> own;
            std::copy_if(cases.begin(), cases.end(), std::back_inserter(own),
                         [&](const Case& one) { return one.model == model.name; });
            for (const Case& one : own) {
                const std::string prefix = sea.append("variants");
                sea.set(prefix + "name", names.emplace_back(one.change));
                apply_change(sea, prefix + one.change);
            }
            const std::vector<Means> means = compared(sea, names, 4);
            for (std::size_t i = 0; i < own.size(); ++i) {
                CAPTURE(names[i + 1]);
                // By more than chance would.
                CHECK(own[i].direction * (means[i + 2].*own[i].result / means[1].*own[i].result - 1) > 0.02);
            }
        }
    }

    TEST_CASE("a bay with another season does not collapse as a variant or as a belief") {
        const Scenario bay = shipped("saint-brieuc", {"control.strategy=none", "bay.cell_m=200"});
        const Value winter = std::vector<double>{1, 2};
        const std::vector<Means> held = compared(
            with_entry(bay, "variants", {{"name", "winter"}, {"fleet.months", winter}}), {"winter"}, 2);
        CHECK(held[1].npv == within(0.03, held[0].npv));
        CHECK(compared(bay.with("fleet.months", winter), {"random"}, 2)[0].npv == within(0.15, held[0].npv));
    }
}

TEST_SUITE("anchoring") {
    TEST_CASE("a dredger's key does the same when set as it does in an event") {
        for (const auto& [key, value] : Changes{{"control.pump_rate", 190.0},
                                                {"control.catchability", 0.0132},
                                                {"control.elasticity", 2.0},
                                                {"control.pump_cover", 0.5}}) {
            const std::string& name = key;
            CAPTURE(name);
            const Scenario bay = small_bay({"time.years=2"});
            CHECK(run_to_end(bay.with(key, value)).rows() ==
                  run_to_end(with_entry(bay, "events", {{"year", 1.0}, {key, value}})).rows());
        }
    }

    TEST_CASE("the resolved scenario holds the factors and a report says what was done with them") {
        const Scratch scratch;
        const std::string bay = scratch.write("bay.toml", small_bay_toml());
        const auto summary = [&](std::vector<std::string> words) {
            words.insert(words.end(), {"--set", "time.years=2", "--json"});
            return test::baysim(words).json();
        };
        const Json first = summary({"run", bay, "--out", scratch / "out"});
        const std::string resolved = scratch / "out" / "scenario.toml";
        CHECK(load_scenario(resolved).number("anchors.cost") == first["anchors"]["cost"].get<double>());
        CHECK(summary({"run", resolved}) == first);
        CHECK(first["anchoring"] == "once");

        const Json held = summary({"run", resolved, "--set", "fleet.steaming_cost=250"});
        CHECK(held["anchors"] == first["anchors"]);
        CHECK(held["anchoring"] == "given");
        const Json afresh =
            summary({"run", resolved, "--set", "fleet.steaming_cost=250", "--set", "anchors=none"});
        CHECK(afresh["anchors"]["cost"] < first["anchors"]["cost"].get<double>());
        CHECK(afresh["anchoring"] == "once");

        // The cost of an hour is anchored, so dearer steaming shows only while the factors are held.
        const Json swept = summary({"sweep", bay, "--runs", "1", "--vary", "fleet.steaming_cost=25,250"});
        CHECK(swept["anchoring"] == "once");
        CHECK(swept["combinations"][1]["npv"] < 0.9 * swept["combinations"][0]["npv"].get<double>());
        const Json searched =
            summary({"optimize", bay, "--free", "fleet.steaming_cost=25:250", "--evaluations", "4", "--runs",
                     "1", "--fresh-runs", "1", "--strategies", "front", "--out", scratch / "search"});
        CHECK(searched["anchoring"] == "once");
        CHECK(load_scenario(scratch / "search" / "best.toml").number("anchors.cost") ==
              first["anchors"]["cost"].get<double>());
        const Json varied =
            summary({"sensitivity", resolved, "--runs", "4", "--vary", "fleet.steaming_cost=25:250"});
        CHECK(varied["anchoring"] == "each-belief");
        CHECK(varied["keys"][0]["at_high"].get<double>() ==
              within(0.05, varied["keys"][0]["at_low"].get<double>()));
    }

    TEST_CASE("a drawn belief is anchored again and all its arms share the factors") {
        const Scenario bay = small_bay(
            {"time.years=1", R"(uncertain=[{key="dispersal.larval", min=0.1, max=2}])",
             R"(variants=[{name="creeping", dispersal.larval=0}, {name="dear", fleet.steaming_cost=250}])"});
        const Study study = plan_study(bay, {"compare", 3, {"creeping", "dear"}});
        std::set<std::string> beliefs;
        for (std::uint64_t run = 0; run < study.runs; ++run) {
            std::set<std::string> arms;
            for (std::size_t arm = 0; arm < study.arms.size(); ++arm) {
                std::vector<double> drawn = study.draw(run);
                arms.insert(study.replicate(study.job(run, arm), drawn).fingerprint({"anchors."}));
            }
            CHECK(arms.size() == 1);
            beliefs.merge(arms);
        }
        CHECK(beliefs.size() == 3);
    }
}
