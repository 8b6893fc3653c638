#include <cmath>
#include <set>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/input/table.hpp"
#include "baysim/sim/models/load.hpp"
#include "baysim/sim/scenario/derived.hpp"
#include "baysim/sim/scenario/identity.hpp"
#include "baysim/sim/scenario/ranges.hpp"
#include "baysim/sim/scenario/save.hpp"
#include "baysim/sim/studies/even_draws.hpp"
#include "baysim/sim/studies/shards.hpp"
#include "support/bays.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

bool is_drawn(const Scenario& scenario, const std::string& key) {
    const std::vector<std::string> keys = Uncertainty(scenario).keys();
    return std::count(keys.begin(), keys.end(), key) > 0;
}

double dot_of(const std::vector<double>& a, const std::vector<double>& b) {
    double sum = 0;
    for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i) sum += a[i] * b[i];
    return sum;
}

double cosine_of(const std::vector<double>& a, const std::vector<double>& b) {
    return dot_of(a, b) / std::sqrt(dot_of(a, a) * dot_of(b, b));
}

std::vector<double> centred(std::vector<double> values) {
    const double mean = baysim::Estimate::of(values).mean;
    for (double& value : values) value -= mean;
    return values;
}

std::string refusal_of_ranges(const std::string& list) {
    return refusal([&] { Uncertainty(small_bay({"uncertain=[" + list + "]"})).keys(); });
}

}  // namespace

TEST_SUITE("uncertainty") {
    TEST_CASE("even draws put one point in each part of every axis, and each point is uniform") {
        std::vector<std::set<int>> parts(15);
        for (std::uint64_t index = 0; index < 64; ++index) {
            const std::vector<double> point = even_point(15, index, 7);
            for (std::size_t axis = 0; axis < 15; ++axis)
                parts[axis].insert(static_cast<int>(64 * point[axis]));
        }
        for (const std::set<int>& hit : parts) CHECK(hit.size() == 64);
        std::vector<double> firsts;
        for (std::uint64_t seed = 0; seed < 1200; ++seed) firsts.push_back(even_point(1, 0, seed)[0]);
        // Three standard errors of 1,200 uniform values are 0.025.
        CHECK(std::abs(baysim::Estimate::of(firsts).mean - 0.5) < 0.025);
        CHECK(baysim::Estimate::of(firsts).sd == within(0.05, std::sqrt(1.0 / 12)));
    }

    TEST_CASE("names are drawn by their weights, and seeds differ") {
        const Scenario scenario = small_bay(
            {R"(uncertain=[{key="fleet.behaviour", choices=["random", "profit-weighted"], weights=[3, 1]}, {key="invader.pattern_seed", distribution="seed"}, {key="fleet.quits_at_a_loss", choices=[true, false]}, {key="control.dredgers", choices=[4, 2]}])"});
        const Uncertainty uncertainty(scenario);
        std::map<std::string, int> counts;
        std::set<int> seeds;
        for (std::uint64_t run = 0; run < 16; ++run) {
            const Scenario drawn = uncertainty.believed(scenario, uncertainty.draw_evenly(1, run));
            ++counts[drawn.text("fleet.behaviour")];
            counts["quits"] += drawn.flag("fleet.quits_at_a_loss") ? 1 : 0;
            counts["dredgers"] += drawn.integer("control.dredgers");
            seeds.insert(drawn.integer("invader.pattern_seed"));
        }
        CHECK(counts == std::map<std::string, int>{
                            {"random", 12}, {"profit-weighted", 4}, {"quits", 8}, {"dredgers", 48}});
        CHECK(seeds.size() == 16);
        CHECK(identity_of(parse_scenario(to_toml(scenario), "saved.toml")) == identity_of(scenario));
    }

    TEST_CASE("a range that is wrong is refused by its place and cause") {
        CHECK(has(refusal_of_ranges(R"({key="fleet.behaviour", choices=["randon"]})"),
                  "Did you mean \"random\""));
        CHECK(has(refusal_of_ranges(R"({key="fleet.behaviour", min=0, max=1})"), "uncertain.1.choices"));
        CHECK(
            has(refusal_of_ranges(R"({key="fleet.cost", choices=[1, 2], weights=[1]})"), "1 of these for 2"));
        CHECK(has(refusal_of_ranges(R"({key="fleet.cost", distribution="seed"})"), "no seed"));
        CHECK(has(refusal_of_ranges(R"({key="control.strategy", choices=["front"]})"), "--strategies"));
        CHECK(
            has(refusal_of_ranges(
                    R"({key="fleet.cost", min=1, max=2, correlated_with="native.price", correlations=0.5})"),
                "not another uncertain key"));
        CHECK(has(
            refusal_of_ranges(
                R"({key="fleet.cost", min=1, max=2}, {key="native.price", min=1, max=2, correlated_with="fleet.cost", correlations=0.9}, {key="control.cost", min=1, max=2, correlated_with=["fleet.cost", "native.price"], correlations=[0.9, -0.9]})"),
            "contradict"));
    }

    TEST_CASE("a draw that makes the scenario impossible is named before the runs") {
        const Scenario scenario = small_bay(
            {"grid.anchored=false",
             R"(uncertain=[{key="fleet.cost", min=1, max=2}, {key="fleet.explore", min=0.6, max=1}, {key="native.price", min=1, max=2}])"});
        const std::string message = refusal([&] { conduct_study(scenario, {"ensemble", 10}); });
        for (const char* part :
             {"uncertain.2.key", "draws fleet.explore = 0.", "add up to more than 1", "Nothing was run"})
            CHECK_MESSAGE(has(message, part), message);
    }

    TEST_CASE("every shipped scenario has ranges, each with its reason, that hold and can be run") {
        for (const char* name : {"saint-brieuc", "saint-brieuc-1974", "saint-brieuc-2006", "salmon-river",
                                 "salmon-angling", "crayfish-lake", "guiana-shrimp"}) {
            CAPTURE(name);
            const Scenario scenario = shipped(name);
            CHECK(scenario.entries("uncertain").size() >= 7);
            for (const Section& range : scenario.entries("uncertain")) {
                CHECK(is_inherited(range));
                CHECK_FALSE(has_lapsed(scenario, range));
                CHECK(range.text("reason").size() > 20);
            }
            CHECK_NOTHROW(Study{scenario, {{"", scenario}}, 64}.check_draws());
        }
    }

    TEST_CASE("the draws of r, K and q and the noise have the errors that the paper's table gives") {
        const InputTable table =
            InputTable::read(std::string(BAYSIM_SOURCE) + "/configs/data/saint-brieuc-scallops.csv");
        const std::vector<double> stock = table.complete_numbers(1);
        const std::vector<double> landed = table.complete_numbers(2);
        const auto moment = [&](int power) {
            double sum = 0;
            for (const double x : stock) sum += std::pow(x, power);
            return sum;
        };
        // Each estimate is a weighted sum of the observations: catch = a X + b X², and catch per hour = q X.
        std::vector<double> of_a;
        std::vector<double> of_b;
        std::vector<double> of_q;
        std::vector<double> rates;
        const double determinant = moment(2) * moment(4) - moment(3) * moment(3);
        const std::vector<double> fished(stock.begin(), stock.begin() + 12);
        for (std::size_t i = 0; i < 14; ++i) {
            of_a.push_back((moment(4) - moment(3) * stock[i]) * stock[i] / determinant);
            of_b.push_back((moment(2) * stock[i] - moment(3)) * stock[i] / determinant);
            if (i < 12) of_q.push_back(stock[i] / dot_of(fished, fished));
            if (i < 12) rates.push_back(landed[i] / table.numbers(3)[i].value());
        }
        const double a = dot_of(of_a, landed);
        const double b = dot_of(of_b, landed);
        std::vector<double> of_log_k;
        std::vector<double> catch_errors;
        std::vector<double> rate_errors;
        std::vector<double> surprises;
        for (std::size_t i = 0; i < 14; ++i) {
            const double growth = (a + b * stock[i]) * stock[i];
            of_log_k.push_back(of_a[i] / a - of_b[i] / b);
            catch_errors.push_back(landed[i] - growth);
            if (i < 12) rate_errors.push_back(rates[i] - dot_of(of_q, rates) * stock[i]);
            if (i < 13) surprises.push_back(std::log((stock[i + 1] - stock[i] + landed[i]) / growth));
        }
        const double catch_sd = std::sqrt(dot_of(catch_errors, catch_errors) / 12);
        const double shared = cosine_of({catch_errors.begin(), catch_errors.begin() + 12}, rate_errors);

        const Uncertainty uncertainty(shipped("saint-brieuc"));
        std::vector<std::vector<double>> drawn(4);
        for (std::uint64_t run = 0; run < 1024; ++run) {
            const std::vector<double> values = uncertainty.draw_evenly(1, run);
            for (std::size_t key = 0; key < 4; ++key)
                drawn[key].push_back(key == 1 ? std::log(values[key]) : values[key]);
        }
        const auto sd_of = [](const std::vector<double>& values) { return baysim::Estimate::of(values).sd; };
        CHECK(sd_of(drawn[0]) == within(0.03, catch_sd * std::sqrt(dot_of(of_a, of_a))));
        CHECK(sd_of(drawn[1]) == within(0.03, catch_sd * std::sqrt(dot_of(of_log_k, of_log_k))));
        CHECK(sd_of(drawn[2]) ==
              within(0.03, std::sqrt(dot_of(rate_errors, rate_errors) / 11 * dot_of(of_q, of_q))));
        CHECK(baysim::Estimate::of(drawn[3]).mean == within(0.01, sd_of(surprises)));
        CHECK(cosine_of(centred(drawn[0]), centred(drawn[1])) == within(0.03, cosine_of(of_a, of_log_k)));
        CHECK(cosine_of(centred(drawn[0]), centred(drawn[2])) ==
              within(0.03, shared * cosine_of(of_a, of_q)));
        CHECK(cosine_of(centred(drawn[1]), centred(drawn[2])) ==
              within(0.03, shared * cosine_of(of_log_k, of_q)));
    }

    TEST_CASE("a value that the user gives is never overridden by an inherited range") {
        const Scenario plain = shipped("saint-brieuc");
        const std::size_t all = Uncertainty(plain).keys().size();
        const auto extended = [](const std::string& toml, const std::vector<std::string>& changes = {}) {
            return parse_scenario("extends = 'saint-brieuc'\n" + toml, "mine.toml", changes);
        };
        // Even the value that it already had.
        for (const Scenario& mine : {shipped("saint-brieuc", {"native.growth=0.649"}),
                                     extended("native.growth = 0.649"), plain.with("native.growth", 0.7),
                                     parse_scenario(to_toml(plain), "saved.toml", {"native.growth=.649"})}) {
            CHECK_FALSE(is_drawn(mine, "native.growth"));
            CHECK(Uncertainty(mine).keys().size() == all - 1);
        }
        CHECK_FALSE(is_drawn(shipped("saint-brieuc", {"fleet.behaviour=random"}), "fleet.behaviour"));
        CHECK_FALSE(is_drawn(shipped("saint-brieuc-1974"), "invader.pattern_seed"));
        CHECK(Uncertainty(with_mixed_values(plain)).keys().empty());

        const std::string own = "[[uncertain]]\nkey = 'invader.growth'\nmin = 0.1\nmax = 0.2\n";
        CHECK(Uncertainty(extended(own, {"invader.growth=0.3"})).keys() ==
              std::vector<std::string>{"invader.growth"});
        const Uncertainty added(extended("keep_ranges = true\n" + own));
        CHECK(added.keys().size() == all);
        CHECK(added.quantile(all - 1, 0.5) == within(1e-12, 0.15));
        CHECK(Uncertainty(shipped("saint-brieuc",
                                  {"uncertain.1.key=fleet.cost", "uncertain.1.min=1", "uncertain.1.max=2"}))
                  .keys() == std::vector<std::string>{"fleet.cost"});
        CHECK_FALSE(
            outdates_anchors(shipped("saint-brieuc", {"anchors.cost=0.9"}), Uncertainty(plain).keys()));
    }

    TEST_CASE("ranges go with a scenario to a bay of another size") {
        const Uncertainty before(shipped("saint-brieuc"));
        const Uncertainty after(scaled_to_area(without_its_place(shipped("saint-brieuc")), 0.1));
        REQUIRE(after.keys() == before.keys());
        CHECK(after.quantile(0, 0.9) == before.quantile(0, 0.9));
        CHECK(after.quantile(1, 0.9) == within(0.005, 0.1 * before.quantile(1, 0.9)));
        CHECK(after.quantile(2, 0.9) == within(0.005, 10 * before.quantile(2, 0.9)));
    }

    TEST_CASE("work that 0.1.0 began on a shipped scenario is still the same work") {
        Scenario then = as_first_released(shipped("crayfish-lake"));
        then.unset("variants.1.description");
        CHECK(as_in_format_1(identity_of(then)) == as_in_format_1(identity_of(shipped("crayfish-lake"))));
        CHECK(as_in_format_1(identity_of(then)) !=
              as_in_format_1(
                  identity_of(shipped("crayfish-lake", {"uncertain=[{key='fleet.cost', min=1, max=2}]"}))));
    }

    TEST_CASE("a list of years takes ranges") {
        const std::vector<double> years{1, 4, 7, 10};
        CHECK(small_bay({"output.map_years=1:10:3"}).numbers("output.map_years") == years);
        CHECK(small_bay({"output.map_years=1,4:10:3"}).numbers("output.map_years") == years);
        CHECK(parse_scenario(small_bay_toml() + "[output]\nmap_years = [1, '4:11:3']", "a.toml")
                  .numbers("output.map_years") == years);
        for (const std::string bad : {"5:1", "1:5:0", "1:x", "0:3"})
            CHECK(has(refusal([&] { small_bay({"output.map_years=" + bad}); }), "output.map_years"));
    }
}
