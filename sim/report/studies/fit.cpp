#include "baysim/sim/report/studies/fit.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/models/shared/solvers/scalar.hpp"
#include "baysim/sim/report/lumped/reporting.hpp"

namespace baysim::fitting {
namespace {

using lumped::entry_of;
using lumped::styled;
using lumped::table_curve;

std::string weight_unit(const CatchSeries& series) {
    return series.catch_unit.empty() ? "catch units" : series.catch_unit;
}

/// Returns the table of estimates, for a method to add to.
Table state_estimates(const CatchSeries& series, const FittedStock& estimate, Findings& findings) {
    const std::string unit = weight_unit(series);
    const std::optional<double> msy = estimate.msy();
    findings.answer(msy ? fmt::format("The growth rate is {} a year and the capacity {} {}, so the maximum "
                                      "sustainable yield is {} a year.",
                                      readable(estimate.growth.value_or(0), 3),
                                      readable(estimate.capacity.value_or(0)), unit, readable(*msy))
                        : "This method gives no usable estimate of the stock from these data.");
    Table table{"estimates",
                "Estimates",
                {{"parameter"}, {"label", "Parameter"}, {"unit", "Unit"}, {"estimate", "Estimate"}}};
    const auto add = [&](const char* name, const char* label, const std::string& in,
                         const std::optional<double>& value) {
        findings.summary[name] = value ? Json(*value) : Json();
        table.rows.push_back({name, label, in, entry_of(value)});
    };
    add("growth", "Growth rate, r", "1/year", estimate.growth);
    add("capacity", "Capacity, K", unit, estimate.capacity);
    add("catchability", "Catchability, q",
        series.effort.empty()        ? "index per unit of stock"
        : series.effort_unit.empty() ? "per unit of effort"
                                     : "1/" + series.effort_unit,
        estimate.catchability);
    add("msy", "Maximum sustainable yield", unit + "/year", msy);
    add("last_stock", "Latest stock", unit, estimate.last_stock);
    findings.summary["warnings"] = Json::array();
    for (const std::string& warning : estimate.warnings) findings.warn(warning);
    return table;
}

void add_regression(const char* name, const std::string& title, const std::vector<std::string>& terms,
                    const Regression& regression, Findings& findings) {
    Table table{fmt::format("regression-{}", name),
                fmt::format("{}: n = {}, R² = {}, Durbin–Watson = {} (p = {:.2f})", title,
                            regression.residuals.size(), readable(regression.r_squared, 2),
                            readable(regression.durbin_watson, 3), regression.durbin_watson_p),
                {{"term", "Term"},
                 {"coefficient", "Coefficient"},
                 {"standard_error", "Standard error", "", 3},
                 {"t", "t"},
                 {"p", "p", "", 2},
                 {"lower", "95% from", "", 3},
                 {"upper", "to", "", 3}}};
    for (std::size_t j = 0; j < terms.size(); ++j) {
        const Coefficient& c = regression.coefficients[j];
        table.rows.push_back({terms[j], c.value, c.standard_error, c.t, c.p, c.lower, c.upper});
    }
    findings.summary["regressions"][name] = {{"observations", regression.residuals.size()},
                                             {"r_squared", regression.r_squared},
                                             {"durbin_watson", regression.durbin_watson},
                                             {"durbin_watson_p", regression.durbin_watson_p},
                                             {"coefficients", to_json(table)}};
    findings.add(table);
}

/// The logistic's growth against the stock, under the catches.
Chart production_chart(const CatchSeries& series, const FittedStock& estimate, const Table& years,
                       const char* stock_column) {
    const std::string unit = weight_unit(series);
    Chart chart{"production",
                "Catches against the stock's growth",
                "Stock (" + unit + ")",
                unit + "/year",
                {styled(table_curve("Catch", years, stock_column, "catch"), Mark::points, 0)}};
    if (estimate.growth && estimate.capacity) {
        const std::vector<double> stocks = lumped::evenly(0, *estimate.capacity, 81);
        const double growth = *estimate.growth;
        chart.curves.push_back(
            {"Fitted growth", stocks,
             lumped::sampled([&](double stock) { return growth * stock * (1 - stock / stocks.back()); },
                             stocks),
             Mark::line, ink});
    }
    return chart;
}

void add_intervals(const ObservationErrorFit::Intervals& all, Table& estimates, Findings& findings) {
    estimates.columns.insert(estimates.columns.end(), {{"lower", "95% from"}, {"upper", "to"}});
    const std::array ranges{all.growth, all.capacity,   all.catchability,
                            all.msy,    all.last_stock, all.first_stock};
    for (std::size_t i = 0; i < ranges.size(); ++i) {
        std::vector<Entry>& row = estimates.rows[i];
        if (std::holds_alternative<double>(row.back())) {
            row.insert(row.end(), ranges[i].begin(), ranges[i].end());
            findings.summary["intervals"][std::get<std::string>(row[0])] = ranges[i];
        }
        row.resize(estimates.columns.size());
    }
}

Table fitted_years(const CatchSeries& series, const ObservationErrorFit& fit) {
    Table years{"fit",
                "",
                {{"year"},
                 {"catch"},
                 {"observed"},
                 {"fitted"},
                 {"residual"},
                 {"stock"},
                 {"stock_lower"},
                 {"stock_upper"}}};
    for (std::size_t i = 0; i < series.years.size(); ++i) {
        const double fitted = fit.index_scale * fit.stocks[i];
        const std::optional<double> observed = fit.index[i];
        years.rows.push_back({static_cast<double>(series.years[i]), entry_of(series.catches[i]),
                              entry_of(observed), fitted,
                              observed ? Entry(std::log(*observed / fitted)) : Entry(), fit.stocks[i],
                              fit.intervals ? Entry(fit.intervals->stocks[i][0]) : Entry(),
                              fit.intervals ? Entry(fit.intervals->stocks[i][1]) : Entry()});
    }
    return years;
}

/// The autocorrelation of residuals from one year to the next, passing over missing ones.
double lag_one(const std::vector<double>& residuals) {
    double products = 0;
    double squares = 0;
    double before = 0;
    for (const double residual : residuals) {
        const double known = std::isfinite(residual) ? residual : 0;
        products += known * before;
        squares += known * known;
        before = known;
    }
    return squares > 0 ? products / squares : 0;
}

}  // namespace

void report(const CatchSeries& series, const EquilibriumFit& fit, Findings& findings) {
    findings.add(state_estimates(series, fit, findings));
    findings.say(
        "This method takes each year's catch for that year's growth. On a falling stock it overstates what "
        "can be sustained.");
    if (fit.yield) add_regression("yield", "Catch = a X + b X²", {"a", "b"}, *fit.yield, findings);
    if (fit.elasticity) {
        add_regression("elasticity", "ln CPUE = c + alpha ln X", {"c", "alpha"}, *fit.elasticity, findings);
        findings.summary["elasticity"] = fit.elasticity->coefficients[1].value;
    }
    if (fit.proportional) add_regression("catchability", "CPUE = q X", {"q"}, *fit.proportional, findings);

    const Observations rates = series.catch_rates();
    Table years{"fit", "", {{"year"}, {"catch"}, {"biomass"}, {"catch_per_effort"}}};
    double largest = 0;
    for (std::size_t i = 0; i < series.years.size(); ++i) {
        years.rows.push_back({static_cast<double>(series.years[i]), entry_of(series.catches[i]),
                              entry_of(series.biomass[i]), rates.empty() ? Entry() : entry_of(rates[i])});
        largest = std::max(largest, series.biomass[i].value_or(0));
    }
    findings.add(years);
    Chart yield = production_chart(series, fit, years, "biomass");
    yield.name = "fit";
    findings.add(yield);
    if (!fit.catchability) return;
    findings.add(
        Chart{"catchability",
              "Catch per effort against the stock",
              yield.x_label,
              "Catch per effort",
              {styled(table_curve("Observed", years, "biomass", "catch_per_effort"), Mark::points, 0),
               {"q X", {0, largest}, {0, *fit.catchability * largest}, Mark::line, ink}}});
}

void report(const CatchSeries& series, const SchaeferFit& fit, Findings& findings) {
    findings.add(state_estimates(series, fit, findings));
    if (!fit.ordinary) return;
    findings.say(
        fmt::format("The regression is (U[t+1] - U[t-1]) / (2 U[t]) = b1 + b2 U[t] + b3 E[t], with U the "
                    "catch per effort; r = b1, q = -b3 and K = b1 / (b2 b3). The residuals {} "
                    "autocorrelation at the 5% level, and the estimates are those of {}.",
                    fit.ordinary->durbin_watson_p < 0.05 ? "show" : "show no",
                    fit.uses_correction ? "Cochrane–Orcutt" : "ordinary least squares"));
    findings.summary["durbin_watson"] = fit.ordinary->durbin_watson;
    findings.summary["corrected"] = fit.uses_correction;
    add_regression("ordinary", "Ordinary least squares", {"b1", "b2", "b3"}, *fit.ordinary, findings);
    if (fit.corrected) {
        add_regression("cochrane-orcutt",
                       fmt::format("Cochrane–Orcutt, autocorrelation {:.2f}", fit.corrected->autocorrelation),
                       {"b1", "b2", "b3"}, fit.corrected->regression, findings);
        findings.summary["autocorrelation"] = fit.corrected->autocorrelation;
    }
    Table years{"fit", "", {{"year"}, {"observed"}, {"fitted"}}};
    for (std::size_t t = 0; t < fit.years.size(); ++t)
        years.rows.push_back({fit.years[t], fit.observed[t], fit.fitted[t]});
    findings.add(years);
    findings.add(Chart{"fit",
                       "Relative change in the catch per effort",
                       "Year",
                       "Change (1/year)",
                       {{"Observed", fit.years, fit.observed, Mark::points},
                        {"Fitted", fit.years, fit.fitted, Mark::line, ink}}});
}

void report(const CatchSeries& series, const ObservationErrorFit& fit, Findings& findings) {
    Table estimates = state_estimates(series, fit, findings);
    if (fit.stocks.empty()) return;
    const Table years = fitted_years(series, fit);
    const std::string unit = weight_unit(series);
    const Chart index{"fit",
                      fit.capacity ? "The fit to the " + fit.abundance : "The fit at the limit of the search",
                      "Year",
                      fit.abundance == "index"     ? "Index"
                      : fit.abundance == "biomass" ? "Biomass (" + unit + ")"
                                                   : "Catch per effort",
                      {styled(table_curve("Observed", years, "year", "observed"), Mark::points, 0),
                       styled(table_curve("Fitted", years, "year", "fitted"), Mark::line, ink)}};
    if (!fit.capacity) return findings.add(index);

    estimates.rows.push_back({"first_stock", "First stock", unit, fit.stocks.front()});
    findings.summary["first_stock"] = fit.stocks.front();
    findings.summary["sigma"] = fit.sigma;
    if (fit.intervals) add_intervals(*fit.intervals, estimates, findings);
    findings.add(estimates);
    const Curve residuals = styled(table_curve("", years, "year", "residual"), Mark::points, 0);
    const double autocorrelation = lag_one(residuals.y);
    const bool runs =
        fit.sigma > 1e-4 && autocorrelation > 2 / std::sqrt(static_cast<double>(series.years.size()));
    findings.say(fmt::format(
        "The {} scatters about the fit with a sigma of {} on the log scale. The latest stock is {} of the "
        "capacity.{}",
        fit.abundance, readable(fit.sigma), percent(fit.stocks.back() / *fit.capacity, 0),
        runs && fit.intervals ? fmt::format(" The residuals come in runs (autocorrelation {:.2f}), so the "
                                            "intervals, which take them as independent, are too narrow.",
                                            autocorrelation)
                              : ""));
    findings.add(years);
    findings.add(index);
    Chart stock{"stock",
                "The stock and the catch",
                "Year",
                "Stock and catch (" + unit + ")",
                {styled(table_curve("Stock", years, "year", "stock"), Mark::line, 0),
                 styled(table_curve("Catch", years, "year", "catch"), Mark::line, 1)}};
    if (fit.intervals) {
        stock.curves.push_back(
            styled(table_curve("95% interval", years, "year", "stock_lower"), Mark::band, 0));
        const std::vector<double>& upper = stock.curves.back().upper =
            table_curve("", years, "year", "stock_upper").y;
        stock.y_max = std::min(*std::max_element(upper.begin(), upper.end()),
                               3 * *std::max_element(fit.stocks.begin(), fit.stocks.end()));
    }
    findings.add(stock);
    findings.add(Chart{"residuals", "Residuals", "Year", "ln(observed / fitted)", {residuals}});
    findings.add(production_chart(series, fit, years, "stock"));
}

}  // namespace baysim::fitting
