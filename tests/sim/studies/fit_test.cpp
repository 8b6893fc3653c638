#include <cmath>

#include <boost/random/mersenne_twister.hpp>
#include <boost/random/normal_distribution.hpp>
#include <fmt/format.h>

#include "baysim/sim/models/load.hpp"
#include "baysim/sim/models/shared/schaefer.hpp"
#include "baysim/sim/studies/fit/estimators.hpp"
#include "support/support.hpp"

using namespace baysim;
using namespace baysim::fitting;
using namespace baysim::test;

namespace {

CatchSeries series_from(const std::string& text) {
    return CatchSeries::from(InputTable::parse(text, "t.csv"));
}

/// Forty years of a stock with r = 0.4, K = 1000 and q = 0.002, fished down and let recover twice.
std::string simulated_record(double sigma, unsigned seed, double stock = 1000) {
    boost::random::mt19937 random(seed);
    boost::random::normal_distribution<double> noise(0, sigma);
    std::string text = "year,catch,cpue\n";
    for (int year = 0; year < 40; ++year) {
        const double taken = stock * 0.2 * (1 - std::cos(year * 0.3));
        text += fmt::format("{},{},{}\n", 1970 + year, taken, 0.002 * stock * std::exp(noise(random)));
        stock += 0.4 * stock * (1 - stock / 1000) - taken;
    }
    return text;
}

bool warns_of(const FittedStock& estimate, const std::string& words) {
    return has(fmt::format("{}", fmt::join(estimate.warnings, " ")), words);
}

}  // namespace

TEST_SUITE("fit") {
    TEST_CASE("the shipped Table 1 gives the 2006 paper's regressions") {
        const Json all =
            baysim::test::baysim({"fit", "saint-brieuc-scallops", "--method", "equilibrium", "--json"})
                .json()["regressions"];
        const auto printed = [&](const char* regression, int term, const char* field, double value,
                                 double last_digit) {
            CHECK(std::abs(
                      all[regression]["coefficients"][static_cast<std::size_t>(term)][field].get<double>() -
                      value) < last_digit);
        };
        printed("yield", 0, "t", 9.36, 0.01);
        printed("yield", 1, "t", -2.82, 0.01);
        printed("elasticity", 0, "coefficient", -7.37, 0.01);
        printed("elasticity", 0, "t", -3.1, 0.05);
        printed("elasticity", 1, "coefficient", 0.75, 0.005);
        printed("elasticity", 1, "t", 2.8, 0.05);
        printed("elasticity", 1, "lower", 0.15, 0.01);
        printed("elasticity", 1, "upper", 1.35, 0.005);
        printed("catchability", 0, "t", 11.74, 0.005);
        for (const auto& [name, percent] : {std::pair{"yield", 74}, {"elasticity", 44}, {"catchability", 39}})
            CHECK(std::round(100 * all[name]["r_squared"].get<double>()) == percent);
    }

    TEST_CASE("observation error recovers an exact series from any start") {
        for (const double start : {1000.0, 350.0}) {
            const ObservationErrorFit fit =
                fit_observation_error(series_from(simulated_record(0, 1, start)), {start < 1000, 0});
            CHECK(fit.growth.value() == within(1e-4, 0.4));
            CHECK(fit.capacity.value() == within(1e-4, 1000));
            CHECK(fit.catchability.value() == within(1e-4, 0.002));
            CHECK(fit.stocks[0] == within(1e-4, start));
            CHECK(fit.warnings.empty());
        }
    }

    TEST_CASE("bootstrap intervals cover the truth as often as they claim") {
        // Of 60 intervals at 95%, fewer than 51 or a width off by half would be a one in a thousand event.
        int covered = 0;
        double width = 0;
        double squares = 0;
        for (unsigned seed = 0; seed < 60; ++seed) {
            const ObservationErrorFit fit =
                fit_observation_error(series_from(simulated_record(0.15, seed)), {false, 100, seed});
            const auto [low, high] = fit.intervals.value().growth;
            covered += low < 0.4 && 0.4 < high ? 1 : 0;
            width += (high - low) / 60;
            squares += std::pow(fit.growth.value() - 0.4, 2) / 60;
        }
        CHECK(covered >= 51);
        CHECK(width == within(0.33, 2 * 1.96 * std::sqrt(squares)));
    }

    TEST_CASE("the Schaefer regression recovers Lake Halmsjon from a simulated series") {
        const lumped::Schaefer lake{0.58706, 344'880, 7.5057e-5, 0, 0};
        std::string text = "year,catch,effort\n";
        double stock = 100'000;
        for (int year = 0; year < 60; ++year) {
            double taken = 0;
            double effort = 0;
            for (int month = 0; month < 12; ++month) {
                const double traps = 3500 + 2500 * std::sin((year + month / 12.0) * 0.25);
                stock = lake.after(stock, traps, 1.0 / 12, taken);
                effort += traps / 12;
            }
            text += fmt::format("{},{},{}\n", 1950 + year, taken, effort);
        }
        for (const Correction correction : {Correction::never, Correction::always}) {
            // A central difference errs by a sixth of the square of the yearly change, a few percent here.
            const SchaeferFit fit = fit_schaefer(series_from(text), correction);
            CHECK(fit.growth.value() == within(0.05, lake.growth));
            CHECK(fit.capacity.value() == within(0.05, lake.capacity));
            CHECK(fit.catchability.value() == within(0.05, lake.catchability));
        }
    }

    TEST_CASE("Durbin and Watson's test has its size and Cochrane and Orcutt find the autocorrelation") {
        boost::random::mt19937 random(7);
        boost::random::normal_distribution<double> noise;
        const auto sample = [&](std::size_t count, double autocorrelation) {
            std::pair<Regressors, std::vector<double>> data{Regressors(2), {}};
            for (double error = 0; data.second.size() < count;) {
                error = autocorrelation * error + noise(random);
                data.first[0].push_back(1);
                data.first[1].push_back(static_cast<double>(data.second.size()));
                data.second.push_back(3 + 0.5 * data.first[1].back() + error);
            }
            return data;
        };
        int rejected = 0;
        for (int trial = 0; trial < 4000; ++trial) {
            const auto [regressors, response] = sample(15, 0);
            rejected += regress(regressors, response).value().durbin_watson_p < 0.05 ? 1 : 0;
        }
        CHECK(std::abs(rejected - 200) < 3.3 * std::sqrt(4000 * 0.05 * 0.95));
        const auto [regressors, response] = sample(2000, -0.6);
        const CochraneOrcutt corrected = cochrane_orcutt(regressors, response).value();
        CHECK(std::abs(corrected.autocorrelation + 0.6) < 3.3 * std::sqrt(0.64 / 2000));
        CHECK(std::abs(corrected.regression.coefficients[0].value - 3) <
              3.3 * corrected.regression.coefficients[0].standard_error);
        CHECK(regress(regressors, response).value().durbin_watson_p < 1e-6);
    }

    TEST_CASE("data without contrast and wrong signs are warned of") {
        std::string flat = "year,catch,effort,biomass\n";
        std::string convex = "year,catch,biomass\n";
        for (int year = 1; year <= 12; ++year) {
            flat += fmt::format("{},100,50,800\n", year);
            convex += fmt::format("{},{},{}\n", year, 10 * year + year * year + year % 2, 100 * year);
        }
        CHECK(warns_of(fit_observation_error(series_from(flat), {true, 20}), "determine"));
        CHECK(warns_of(fit_schaefer(series_from(flat)), "cannot determine"));
        CHECK(warns_of(fit_equilibrium(series_from(flat)), "cannot determine"));
        const EquilibriumFit wrong = fit_equilibrium(series_from(convex));
        CHECK(warns_of(wrong, "b has the wrong sign"));
        CHECK_FALSE(wrong.capacity);
        const Json limit = baysim::test::baysim({"fit", "saint-brieuc-scallops", "--json"}).json();
        CHECK(limit["growth"].is_null());
        CHECK(has(limit["warnings"][0], "limit of the search"));
    }

    TEST_CASE("bad tables are refused by cause") {
        const auto refused = [](const std::string& text) {
            return refusal([&] { fit_observation_error(series_from(text)); });
        };
        const std::string five = "year,catch,cpue\n1990,5,9\n1991,6,8\n1992,7,7\n1993,6,6\n1994,5,6\n";
        CHECK(has(refused(five), "too few years: 5"));
        CHECK(has(refused(five + "1997,4,7\n"), "1995 to 1996 are missing"));
        CHECK(has(refused(five + "1995,NA,7\n"), "that of 1995 is missing"));
        CHECK(has(refused(five + "1995,-4,7\n"),
                  "t.csv:7: column \"catch\": the catch of 1995 is -4, which is negative"));
        CHECK(has(refused(five + "1994,4,7\n"), "1994 is there twice"));
        CHECK(has(refused("year,tonnage,cpue\n1990,5,9\n"), "--column catch=HEADER"));
        CHECK(has(refused("year,catch\n1990,5\n"), "no column of effort, index or biomass"));
        CHECK(has(refused("year,catch (kg),biomass (t)\n1990,5,9\n"), "one unit"));
    }

    TEST_CASE("the fitted scenario runs as it is and the seed alone sets the intervals") {
        const Scratch scratch;
        const std::string table = scratch.write("my \"stock\".csv", simulated_record(0.1, 3)).string();
        const Outcome fit = baysim::test::baysim(
            {"fit", table, "--json", "--threads", "2", "--out", (scratch / "fit").string()});
        CHECK(fit.out == baysim::test::baysim({"fit", table, "--json", "--threads", "1"}).out);
        const Scenario scenario = load_scenario(scratch / "fit/fitted.toml");
        CHECK(scenario.number("native.capacity") == within(1e-5, fit.json()["capacity"]));
        const Outcome lumped =
            baysim::test::baysim({"lumped", (scratch / "fit/fitted.toml").string(), "--json"});
        CHECK(lumped.status == 0);
        CHECK(lumped.json()["optimal_path"]["converged"] == true);
    }
}
