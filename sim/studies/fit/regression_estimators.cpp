#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/studies/fit/estimators.hpp"
#include "baysim/world/error.hpp"

namespace baysim::fitting {
namespace {

/// The coefficient's size if it has the sign that theory gives it. Warns if not, or if it could be zero.
std::optional<double> signed_as(double sign, const Coefficient& coefficient, const char* name,
                                const char* affects, FittedStock& estimate) {
    if (!(sign * coefficient.value > 0)) {
        estimate.warnings.push_back(
            fmt::format("The coefficient {} has the wrong sign: it is {}, and must be {}. The data do not "
                        "follow this model, and give no {}.",
                        name, readable(coefficient.value), sign > 0 ? "positive" : "negative", affects));
        return std::nullopt;
    }
    if (coefficient.p > 0.05)
        estimate.warnings.push_back(fmt::format(
            "The coefficient {} cannot be told from zero (p = {:.2f}), so the {} is poorly determined.", name,
            coefficient.p, affects));
    return sign * coefficient.value;
}

}  // namespace

EquilibriumFit fit_equilibrium(const CatchSeries& series) {
    if (series.biomass.empty())
        throw InputError(series.name,
                         "the equilibrium method needs a column \"biomass\". With only effort or an index, "
                         "use --method observation-error or schaefer");
    const Observations rates = series.catch_rates();
    std::vector<double> stock, square, catches, rated_stock, rate, log_stock, log_rate;
    for (std::size_t i = 0; i < series.years.size(); ++i) {
        const double biomass = series.biomass[i].value_or(0);
        if (biomass > 0 && series.catches[i]) {
            stock.push_back(biomass);
            square.push_back(biomass * biomass);
            catches.push_back(series.catches[i].value_or(0));
        }
        if (biomass > 0 && !rates.empty() && rates[i]) {
            rated_stock.push_back(biomass);
            rate.push_back(rates[i].value_or(0));
            log_stock.push_back(std::log(biomass));
            log_rate.push_back(std::log(rate.back()));
        }
    }
    series.require_years(stock.size(), 5, "a catch and a biomass");

    EquilibriumFit fit;
    fit.last_stock = stock.back();
    std::vector<int> gaps;
    for (std::size_t i = 0; i < series.years.size(); ++i) {
        for (int year = i > 0 ? series.years[i - 1] + 1 : series.years[0]; year < series.years[i]; ++year)
            gaps.push_back(year);
        if (!series.biomass[i] || !series.catches[i]) gaps.push_back(series.years[i]);
    }
    if (!gaps.empty())
        fit.warnings.push_back(
            fmt::format("There are gaps, which this method passes over: no catch and biomass for {:.200}.",
                        fmt::format("{}", fmt::join(gaps, ", "))));
    fit.yield = regress({stock, square}, catches);
    if (fit.yield) {
        fit.growth = signed_as(1, fit.yield->coefficients[0], "a", "growth rate", fit);
        const std::optional<double> crowding =
            signed_as(-1, fit.yield->coefficients[1], "b", "capacity", fit);
        if (fit.growth && crowding) fit.capacity = *fit.growth / *crowding;
    } else {
        fit.warnings.emplace_back(
            "The biomass does not vary, so the data cannot determine the growth rate or the capacity.");
    }
    fit.proportional = regress({rated_stock}, rate);
    fit.elasticity = regress({std::vector<double>(rate.size(), 1), log_stock}, log_rate);
    if (fit.proportional)
        fit.catchability = signed_as(1, fit.proportional->coefficients[0], "q", "catchability", fit);
    if (fit.elasticity) {
        const Coefficient& alpha = fit.elasticity->coefficients[1];
        if (alpha.value <= 0)
            fit.warnings.push_back(
                fmt::format("The elasticity has the wrong sign: it is {}, so the catch per effort falls as "
                            "the stock grows.",
                            readable(alpha.value, 3)));
        if (alpha.lower > 1 + 1e-9 || alpha.upper < 1 - 1e-9)
            fit.warnings.push_back(
                fmt::format("The elasticity lies between {} and {}, so the catch per effort is not "
                            "proportional to the stock, as the catchability supposes.",
                            readable(alpha.lower, 3), readable(alpha.upper, 3)));
    }
    return fit;
}

SchaeferFit fit_schaefer(const CatchSeries& series, Correction correction) {
    const Observations rates =
        series.effort.empty() && series.index.empty() ? series.biomass : series.catch_rates();
    std::vector<std::size_t> known;
    for (std::size_t i = 0; i < rates.size(); ++i) {
        if (rates[i]) known.push_back(i);
    }
    series.require_years(known.size(), 7, "a catch per effort");
    series.require_unbroken(known.front(), known.back());
    for (std::size_t i = known.front(); i < known.back(); ++i) {
        if (!rates[i])
            throw InputError(series.name,
                             fmt::format("there is a gap: {} has no catch per effort, and this method takes "
                                         "differences between years. --method observation-error allows it",
                                         series.years[i]));
    }
    SchaeferFit fit;
    Regressors regressors(3);
    const auto rate = [&](std::size_t i) { return rates[i].value_or(0); };
    for (std::size_t i = known.front() + 1; i < known.back(); ++i) {
        fit.years.push_back(series.years[i]);
        fit.observed.push_back((rate(i + 1) - rate(i - 1)) / (2 * rate(i)));
        regressors[0].push_back(1);
        regressors[1].push_back(rate(i));
        regressors[2].push_back(series.catches[i].value_or(0) / rate(i));
    }
    fit.ordinary = regress(regressors, fit.observed);
    if (!fit.ordinary) {
        fit.warnings.emplace_back(
            "The effort and the catch per effort do not vary apart from each other, so the data cannot "
            "determine the parameters.");
        return fit;
    }
    fit.corrected = cochrane_orcutt(regressors, fit.observed);
    const bool wanted = correction == Correction::always ||
                        (correction == Correction::if_significant && fit.ordinary->durbin_watson_p < 0.05);
    fit.uses_correction = wanted && fit.corrected;
    if (wanted && !fit.corrected)
        fit.warnings.emplace_back(
            "The Cochrane–Orcutt correction did not converge, so the estimates are those of ordinary least "
            "squares, whose errors may be too small.");

    const std::vector<Coefficient>& beta =
        (wanted && fit.corrected ? fit.corrected->regression : *fit.ordinary).coefficients;
    for (std::size_t t = 0; t < fit.years.size(); ++t)
        fit.fitted.push_back(beta[0].value + beta[1].value * regressors[1][t] +
                             beta[2].value * regressors[2][t]);
    fit.growth = signed_as(1, beta[0], "b1", "growth rate", fit);
    const std::optional<double> crowding = signed_as(-1, beta[1], "b2", "capacity", fit);
    fit.catchability = signed_as(-1, beta[2], "b3", "catchability", fit);
    if (fit.growth && crowding && fit.catchability) {
        fit.capacity = *fit.growth / (*crowding * *fit.catchability);
        fit.last_stock = rate(known.back()) / *fit.catchability;
    }
    return fit;
}

}  // namespace baysim::fitting
