#include <cmath>

#include "baysim/sim/models/space_competition/appraisal.hpp"
#include "baysim/sim/models/space_competition/equilibrium.hpp"
#include "baysim/sim/models/space_competition/optimum.hpp"
#include "support/support.hpp"

using namespace baysim;
using namespace baysim::lumped;
using namespace baysim::test;

namespace {

Regulator regulator_with(const std::vector<std::string>& changes = {}) {
    return Regulator::of(shipped("saint-brieuc", changes));
}

}  // namespace

TEST_SUITE("space competition analysis") {
    TEST_CASE("at elasticity 1 the rule turns from all to nothing at equation 25") {
        Equilibria bay{SpaceCompetition::of(shipped("saint-brieuc-2006"))};
        const double turning_cost =
            bay.at(0).fishery_profit * bay.model.control_catchability / bay.model.spread;
        bay.model.control_cost = 0.99 * turning_cost;
        CHECK(bay.optimum().share == 0);
        CHECK(bay.break_even_shares().size() == 1);
        bay.model.control_cost = 1.01 * turning_cost;
        CHECK(bay.optimum().share == 1);
        CHECK(bay.social_cost() == bay.at(0).fishery_profit);
    }

    TEST_CASE("theta-logistic growth has Pella and Tomlinson's maximum yield") {
        Equilibria bay{SpaceCompetition::of(shipped("saint-brieuc-2006", {"fleet.cost=0"})), 0.5, 0.5};
        CHECK(bay.at(0).native_stock == within(1e-6, 54'252 * 4.0 / 9));
        CHECK(bay.at(0).fishery_profit == within(1e-10, 2000 * 0.649 * 54'252 * 4 / 27));
        CHECK(bay.at(0.25).removed == within(1e-12, 0.04 * 250'000 / 2));
    }

    TEST_CASE("a delay loses below its winning rate and wins above it") {
        const SpaceCompetition model = SpaceCompetition::of(shipped("saint-brieuc-2006"));
        const Series prompt = model.trajectory(300);
        for (const std::size_t stage : {0U, 1U}) {
            const Series late = delayed(model, stage, 5).trajectory(300);
            CHECK(late["invader_removed"][5 * stage] == 0);
            CHECK(late["invader_removed"][5 * stage + 5] > 0);
            const double rate = rate_at_which_delay_wins(prompt, late, false).value();
            CHECK(Appraisal::of(late, {rate - 0.001}).net_benefit() <
                  Appraisal::of(prompt, {rate - 0.001}).net_benefit());
            CHECK(Appraisal::of(late, {rate + 0.001}).net_benefit() >
                  Appraisal::of(prompt, {rate + 0.001}).net_benefit());
        }
    }

    TEST_CASE("direct optimisation arrives at the maximum principle's steady state without pulses") {
        const std::vector<std::vector<std::string>> cases{
            {},
            {"invader.initial_share=0.9", "native.initial=500"},
            {"control.elasticity=2", "control.catchability=9.237e-10"},
            {"economy.discount_rate=0.12", "control.cost=5000", "invader.spread_by_fishing=1e-5"},
            {"lumped.max_fishing_effort=3000"}};
        for (const auto& changes : cases) {
            const Regulator regulator = regulator_with(changes);
            const OptimalState state = regulator.steady_state();
            REQUIRE(state.kind == OptimalState::Kind::interior);
            const OptimalPath path = regulator.optimal_path().value();
            for (const OptimalPath::Point& point : path.points) {
                if (point.time < 30) continue;
                REQUIRE(point.native_stock == within(0.002, state.native_stock));
                REQUIRE(point.invaded_share == within(0.002, state.invaded_share));
                REQUIRE(point.fishing_effort == within(0.002, state.fishing_effort));
                REQUIRE(point.control_effort == within(0.002, state.control_effort));
            }
            CHECK(regulator.value_of_approach(state) <= path.present_value * (1 + 1e-6));
            // A fleet that is too small does better to start fishing before the stock has recovered.
            if (state.fishing_effort < regulator.most_fishing_hours)
                CHECK(regulator.value_of_approach(state) == within(0.002, path.present_value));
        }
    }

    TEST_CASE("the optimal path closes the fishery and cleans at once") {
        const OptimalPath path = regulator_with().optimal_path().value();
        CHECK(path.present_value == within(0.005, 277e6));
        for (const OptimalPath::Point& point : path.points) {
            if (point.time > 10) break;
            CHECK((point.fishing_effort == 0) == (point.time < 2.5));
            if (point.time <= 4.5) CHECK(point.control_effort == 2000);
            if (point.time >= 5) CHECK(point.control_effort < 120);
        }
    }

    TEST_CASE("the shadow prices are the slopes of the optimal present value") {
        Regulator regulator = regulator_with();
        const OptimalState state = regulator.steady_state();
        const auto value = [&](double tonnes, double share) {
            regulator.model.initial_stock = state.native_stock + tonnes;
            regulator.model.initial_share = state.invaded_share + share;
            return regulator.optimal_path().value().present_value;
        };
        CHECK(value(0, 0) == within(0.001, state.net_benefit / 0.05));
        CHECK((value(100, 0) - value(-100, 0)) / 200 == within(0.005, state.native_shadow_price));
        CHECK((value(0, 1e-4) - value(0, -1e-4)) / 2e-4 == within(0.005, state.invasion_shadow_price));
    }

    TEST_CASE("the map's laissez-faire is close to the best plan without cleaning") {
        const Regulator regulator = regulator_with({"control.max_hours=1e-6", "control.stages=[]"});
        CHECK(regulator.value_of_laissez_faire() ==
              within(0.002, regulator.optimal_path().value().present_value));
    }

    TEST_CASE("the map's frontier is where the optimal path gives up the bay") {
        const Json map =
            baysim::test::baysim({"lumped", "saint-brieuc", "--set", "control.cost=48000", "--json"})
                .json()["control_map"];
        const double edge = map["control_wins_to"];
        REQUIRE(edge < 0.98);
        const auto last_share = [&](double start) {
            Regulator regulator = regulator_with({"control.cost=48000"});
            regulator.model.initial_stock *= (1 - start) / 0.75;
            regulator.model.initial_share = start;
            return regulator.optimal_path().value().points.back().invaded_share;
        };
        CHECK(last_share(edge - 0.02) ==
              within(0.01, regulator_with({"control.cost=48000"}).steady_state().invaded_share));
        CHECK(last_share(edge + 0.02) > edge);
    }

    TEST_CASE("corners are named in words") {
        CHECK(regulator_with({"economy.discount_rate=0"}).steady_state().kind ==
              OptimalState::Kind::eradication);
        const Outcome dear = baysim::test::baysim({"lumped", "saint-brieuc", "--set", "control.cost=1e6"});
        CHECK(has(dear.out, "There is no interior optimum: no level of the invader is worth holding"));
        CHECK(has(baysim::test::baysim({"lumped", "saint-brieuc", "--set", "lumped.map_key=time.years"}).err,
                  "lumped.map_key: the map runs over"));
    }
}
