#include "baysim/sim/models/shared/schaefer.hpp"
#include "baysim/sim/models/shared/solvers/control.hpp"
#include "baysim/sim/models/shared/solvers/scalar.hpp"
#include "support/support.hpp"

using namespace baysim::lumped;
using namespace baysim::test;

namespace {

/// Brock and Mirman's economy: output is k^0.4, a share of it is saved, and the rest gives log utility. The
/// best share is 0.4 times the discount factor. The second control is best at 0.3, and the second state
/// idles.
ControlProblem brock_mirman() {
    ControlProblem problem{{-3, 0}, std::vector<double>(60, 1), 0.1, {}, {}};
    problem.follow([](const auto& state, const auto& control, double) {
        using Number = std::decay_t<decltype(state[0])>;
        using std::log, std::log1p;
        return Transition<Number>{
            {0.4 * state[0] + log(control[0]), state[1]},
            0.4 * state[0] + log1p(-control[0]) - (control[1] - 0.3) * (control[1] - 0.3)};
    });
    return problem;
}

}  // namespace

TEST_SUITE("lumped solvers") {
    TEST_CASE("a jet carries exact first and second derivatives") {
        const Jet x = Jet::variable(0.7, 0);
        const Jet y = Jet::variable(1.3, 3);
        const Jet f = exp(x * y) + log1p(x) * y - expm1(-y) + log(y);
        const double e = std::exp(0.7 * 1.3);
        CHECK(f.slope[0] == within(1e-13, 1.3 * e + 1.3 / 1.7));
        CHECK(f.curvature[3] == within(1e-13, e * (1 + 0.7 * 1.3) + 1 / 1.7));
        CHECK(f.curvature[15] == within(1e-13, 0.49 * e - std::exp(-1.3) - 1 / 1.69));
    }

    TEST_CASE("optimal control finds a policy known in closed form") {
        const auto guess = [](std::size_t, const Two<double>&) { return Two<double>{0.9, 0.9}; };
        const ControlPath path = optimal_control(brock_mirman(), guess).value();
        for (std::size_t k = 0; k < 30; ++k) {
            CHECK(path.controls[k][0] == within(1e-5, 0.4 * std::exp(-0.1)));
            CHECK(path.controls[k][1] == within(1e-5, 0.3));
        }
        CHECK(path.controls.back()[0] == 0);
        CHECK_FALSE(optimal_control(brock_mirman(), guess, 3));

        const RestPoint rest =
            rest_point(brock_mirman(), {{-1, 0}, {0.5, 0.5}, {0.5, 0}}, {true, false}, {true, true}).value();
        CHECK(rest.control[0] == within(1e-10, 0.4 * std::exp(-0.1)));
        CHECK(rest.costate[0] == within(1e-10, 0.4 / (1 - 0.4 * std::exp(-0.1))));
    }

    TEST_CASE("the golden rule equates the stock's return to the discount rate") {
        const Schaefer fishery{0.4, 1000, 0.01, 5, 12};
        for (const double rate : {0.0, 0.07, 0.9}) {
            const double x = fishery.golden_rule(rate).stock;
            const double unit_cost = 12 / (0.01 * x);
            CHECK(0.4 * (1 - 2 * x / 1000) + unit_cost * 0.4 * (1 - x / 1000) / (5 - unit_cost) ==
                  doctest::Approx(rate));
        }
        CHECK(fishery.golden_rule(1e6).stock == within(1e-5, fishery.open_access().stock));
        CHECK(fishery.maximum_profit().effort ==
              within(1e-6, highest([&](double effort) { return fishery.at_effort(effort).profit; },
                                   evenly(0, 40, 11))));
        double harvest = 0;
        CHECK(fishery.after(900, 70, fishery.years_to(900, 300, 70), harvest) == within(1e-12, 300));
        CHECK(std::isinf(fishery.years_to(900, 300, 10)));
    }
}
