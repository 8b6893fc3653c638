#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/archives.hpp"
#include "baysim/sim/base/installation.hpp"
#include "support/runs.hpp"

namespace baysim::test {
namespace {

/// Changes that bring each model's chance and controls into its first years.
std::vector<std::string> stirring(const std::string& model) {
    if (model == "interbreeding")
        return {"control.strategy=combined", "escapes.interval=0.5", "anglers.permit_price=400"};
    if (model == "replacement") {
        return {"control.strategy=combined", "control.enforcement=1000",    "invader.introduction_year=2",
                "invader.illegal_rate=12",   "control.barrier_failure=0.5", "control.guard_effect=0.1",
                "control.fallow_years=1"};
    }
    if (model == "discards") return {"control.strategy=draw-near"};
    return {"bay.cell_m=400"};
}

/// A shipped scenario cut short, in which an event changes a key and one paints with each of the model's
/// brushes.
Scenario eventful(const std::string& name) {
    std::vector<std::string> changes = stirring(shipped(name).model().name);
    changes.insert(changes.end(), {"time.years=4", "time.ticks_per_year=12", "events=none"});
    Scenario scenario = shipped(name, changes);
    const Simulation start(scenario);
    const Grid& grid = start.system().bay().grid;
    const auto add_event = [&](std::int64_t tick) {
        std::string event = scenario.append("events");
        scenario.set(event + "year", std::int64_t{2});
        scenario.set(event + "tick", tick);
        return event;
    };
    scenario.set(add_event(1) + "native.growth", 1.1 * scenario.number("native.growth"));
    const std::vector<std::string> brushes = scenario.key("events.1.paint")->choices;
    for (std::size_t i = 0; i < brushes.size(); ++i) {
        const Point where = grid.centre(grid.bay()[grid.bay().size() * (i + 1) / (brushes.size() + 1)]);
        const std::string event = add_event(static_cast<std::int64_t>(2 + 3 * i));
        scenario.set(event + "paint", brushes[i]);
        scenario.set(event + "x", std::vector{where.x});
        scenario.set(event + "y", std::vector{where.y});
        scenario.set(event + "radius_m", 3 * grid.cell_m());
    }
    return scenario;
}

template <class Test>
void with_every_scenario(Test test) {
    REQUIRE(shipped_scenarios().size() >= 6);
    for (const std::string& name : shipped_scenarios()) {
        CAPTURE(name);
        test(eventful(name));
    }
}

std::string state_of(Simulation& simulation) {
    return save_bytes([&](Archive& archive) { archive(simulation); });
}

void restore(Simulation& simulation, const std::string& bytes) {
    load_bytes(bytes, "the state", [&](Archive& archive) { archive(simulation); });
}

void look_at_everything(const System& system) {
    for (const Layer& layer : system.layers())
        CHECK(system.layer(layer.name).size() == system.bay().grid.field_size());
    for (const Actor& actor : system.actors()) {
        CHECK(actor.port < system.bay().ports.size());
        CHECK(system.bay().grid.in_bay(actor.home));
    }
    CHECK(system.totals().own.size() == system.words().own.size());
}

}  // namespace

TEST_SUITE("every model") {
    TEST_CASE("a run that is saved and loaded goes on to the same end") {
        with_every_scenario([](const Scenario& scenario) {
            const auto cache = std::make_shared<Cache>();
            Simulation whole(scenario, cache);
            std::vector<std::string> saved;
            while (!whole.finished()) {
                // Before the start, as an event is due, between two brushes, and after them.
                for (const int tick : {0, 12, 15, 24, 31}) {
                    if (whole.now().index == tick) saved.push_back(state_of(whole));
                }
                whole.step();
            }
            for (const std::string& bytes : saved) {
                Simulation resumed(scenario, cache);
                restore(resumed, bytes);
                CAPTURE(resumed.now().index);
                resumed.run();
                CHECK(resumed.state_hash() == whole.state_hash());
            }
        });
    }
}

TEST_SUITE("slow checks of every model") {
    TEST_CASE("the ledger equals the cells after every tick") {
        with_every_scenario([](const Scenario& scenario) {
            // The seabed's cells are floats.
            const double tolerance = scenario.key("grid.mixed") != nullptr ? 1e-9 : 1e-5;
            for (const Scenario& version : {scenario, mixed_limit(scenario)}) {
                Simulation simulation(version);
                std::map<std::string, double> peak;
                while (!simulation.finished()) {
                    simulation.step();
                    for (const Balance& balance : simulation.system().balances()) {
                        CAPTURE(balance.stock);
                        peak[balance.stock] = std::max(peak[balance.stock], balance.in_cells);
                        REQUIRE(balance.in_cells >= 0);
                        REQUIRE(std::abs(balance.in_cells - balance.by_ledger) <=
                                tolerance * peak[balance.stock]);
                    }
                }
                CHECK(over_all_years(simulation.series()["native_catch"]) > 0);
            }
        });
    }

    TEST_CASE("one seed gives the same bytes whether watched or not and another seed does not") {
        with_every_scenario([](const Scenario& scenario) {
            Simulation alone(scenario);
            alone.run();
            Simulation watched(scenario);
            watched.watch();
            while (!watched.finished()) {
                if (watched.now().index % 5 == 0) look_at_everything(watched.system());
                watched.step();
            }
            CHECK((state_of(watched) == state_of(alone)));
            CHECK((series_of(scenario.with("seed", std::int64_t{2})).rows() != alone.series().rows()));
        });
    }

    TEST_CASE("a state from another grid or cut short is refused") {
        with_every_scenario([](const Scenario& scenario) {
            Simulation simulation(scenario);
            simulation.run_year();
            const std::string bytes = state_of(simulation);
            Simulation same(scenario);
            CHECK(has(refusal([&] { restore(same, bytes.substr(0, bytes.size() - 9)); }), "the state"));
            Simulation finer(scenario.with("bay.cell_m", 0.8 * simulation.system().bay().grid.cell_m()));
            CHECK(has(refusal([&] { restore(finer, bytes); }), "the state"));
        });
    }

    TEST_CASE("the grid and the lumped equations name the same columns and the first layer is a share") {
        with_every_scenario([](const Scenario& scenario) {
            Simulation simulation(scenario);
            simulation.run();
            const Model& model = scenario.model();
            const Series lumped = model.trajectory(scenario);
            for (const Column& column : lumped.columns())
                CHECK(simulation.series().index(column.name) == lumped.index(column.name));
            for (const std::string& column : model.charted_columns) CHECK(lumped.has(column));
            for (const ViabilityLimit& limit : model.limits) CHECK(lumped.has(limit.column));
            CHECK(lumped.has(model.headline.column));
            const Field first = simulation.system().layer(simulation.system().layers().front().name);
            CHECK(*std::min_element(first.begin(), first.end()) == 0);
            CHECK(*std::max_element(first.begin(), first.end()) > 0);
            CHECK(*std::max_element(first.begin(), first.end()) <= 1);
        });
    }

    TEST_CASE("a strategy or an agent of another model is refused with those that belong") {
        for (const std::string& name : shipped_scenarios()) {
            CAPTURE(name);
            const Model& model = shipped(name).model();
            const bool salmon = model.name == "interbreeding";
            const std::string strategy = refusal(
                [&] { shipped(name, {salmon ? "control.strategy=front" : "control.strategy=recapture"}); });
            for (const std::string& own : model.strategies()) CHECK(has(strategy, own));
            const std::string agent =
                refusal([&] { shipped(name, {salmon ? "colonies.1.name=Rock" : "farms.1.name=Pens"}); });
            CHECK(
                has(agent, salmon ? "belongs to the discards model" : "belongs to the interbreeding model"));
            CHECK(has(agent, "ports"));
        }
    }
}

TEST_SUITE("slow commands on moving stocks") {
    TEST_CASE("each command works and check fails when the grid is perturbed") {
        for (const char* name : {"salmon-river", "salmon-angling", "crayfish-lake", "guiana-shrimp"}) {
            CAPTURE(name);
            const Scratch scratch;
            const auto command = [&](std::vector<std::string> words) {
                words.insert(words.begin() + 1, {name, "--set", "time.years=4", "--json"});
                return baysim(words);
            };
            const std::string headline = "final_" + shipped(name).model().headline.column;
            CHECK(command({"run", "--out", (scratch / "run").string()}).json().at(headline) > 0);
            CHECK(has(slurp(scratch / "run/report.html"), shipped(name).text("bay.credit").substr(0, 30)));
            const Outcome again = baysim({"run", (scratch / "run/scenario.toml").string(), "--json"});
            CHECK(again.json().at("state_hash") ==
                  Json::parse(slurp(scratch / "run/summary.json")).at("state_hash"));
            CHECK(command({"ensemble", "--runs", "2"}).json().at(headline).at("mean") > 0);
            CHECK(command({"compare", "--runs", "1"}).json().at("strategies").size() > 4);
            CHECK(command({"check", "--runs", "1", "--real-runs", "0"}).status == 0);
            const std::string faster =
                fmt::format("native.growth={}", 1.5 * shipped(name).number("native.growth"));
            CHECK(command({"check", "--runs", "1", "--real-runs", "0", "--perturb", faster}).status == 1);
        }
    }
}

}  // namespace baysim::test
