#include "baysim/sim/studies/fit/regression.hpp"

#include <algorithm>
#include <cmath>

#include <Eigen/QR>
#include <boost/math/distributions/students_t.hpp>
#include <boost/math/special_functions/beta.hpp>

namespace baysim::fitting {
namespace {

/// Durbin and Watson's (1951) approximation. `basis` is orthonormal, and spans the regressors.
double durbin_watson_p(double statistic, const Eigen::MatrixXd& basis) {
    const Eigen::Index n = basis.rows();
    const auto freedom = static_cast<double>(n - basis.cols());
    const Eigen::MatrixXd steps = basis.bottomRows(n - 1) - basis.topRows(n - 1);
    Eigen::MatrixXd bends = Eigen::MatrixXd::Zero(n, basis.cols());
    bends.bottomRows(n - 1) += steps;
    bends.topRows(n - 1) -= steps;
    const double trace = 2 * static_cast<double>(n - 1) - steps.squaredNorm();
    const double square_trace = 2 * static_cast<double>(3 * n - 4) - 2 * bends.squaredNorm() +
                                (steps.transpose() * steps).squaredNorm();
    const double mean = trace / freedom;
    const double variance = 2 * (square_trace - trace * mean) / (freedom * (freedom + 2));
    if (!(variance > 1e-12) || !std::isfinite(statistic)) return 1;
    const double total = mean * (4 - mean) / variance - 1;
    const double below =
        boost::math::ibeta(total * mean / 4, total * (1 - mean / 4), std::clamp(statistic / 4, 0.0, 1.0));
    return 2 * std::min(below, 1 - below);
}

std::vector<double> quasi_differences(const std::vector<double>& values, double autocorrelation) {
    std::vector<double> differences;
    for (std::size_t t = 1; t < values.size(); ++t)
        differences.push_back(values[t] - autocorrelation * values[t - 1]);
    return differences;
}

}  // namespace

std::optional<Regression> regress(const Regressors& regressors, const std::vector<double>& response) {
    const auto n = static_cast<Eigen::Index>(response.size());
    const auto k = static_cast<Eigen::Index>(regressors.size());
    if (n <= k) return std::nullopt;
    // Columns of unit length make the test of rank independent of their units.
    Eigen::MatrixXd design(n, k);
    Eigen::VectorXd lengths(k);
    for (Eigen::Index j = 0; j < k; ++j) {
        design.col(j) = Eigen::VectorXd::Map(regressors[static_cast<std::size_t>(j)].data(), n);
        lengths[j] = design.col(j).norm();
        if (!(lengths[j] > 0)) return std::nullopt;
        design.col(j) /= lengths[j];
    }
    Eigen::ColPivHouseholderQR<Eigen::MatrixXd> qr(design);
    if (qr.setThreshold(1e-9).rank() < k) return std::nullopt;
    const Eigen::MatrixXd basis = qr.householderQ() * Eigen::MatrixXd::Identity(n, k);
    const Eigen::MatrixXd inverse = qr.solve(basis);  // times its transpose, the inverse of X'X
    const Eigen::VectorXd observed = Eigen::VectorXd::Map(response.data(), n);
    const Eigen::VectorXd values = inverse * (basis.transpose() * observed);
    const Eigen::VectorXd residuals = observed - design * values;

    Regression result;
    const boost::math::students_t student(static_cast<double>(n - k));
    const double sigma = residuals.norm() / std::sqrt(static_cast<double>(n - k));
    for (Eigen::Index j = 0; j < k; ++j) {
        const double value = values[j] / lengths[j];
        const double error = sigma * inverse.row(j).norm() / lengths[j];
        const double t = value / error;
        const double reach = boost::math::quantile(student, 0.975) * error;
        result.coefficients.push_back({value, error, t,
                                       std::isfinite(t) ? 2 * boost::math::cdf(student, -std::abs(t))
                                       : value == 0     ? 1
                                                        : 0,
                                       value - reach, value + reach});
    }
    result.residuals.assign(residuals.begin(), residuals.end());
    result.r_squared = 1 - residuals.squaredNorm() / (observed.array() - observed.mean()).square().sum();
    result.durbin_watson =
        (residuals.tail(n - 1) - residuals.head(n - 1)).squaredNorm() / residuals.squaredNorm();
    result.durbin_watson_p = durbin_watson_p(result.durbin_watson, basis);
    return result;
}

std::optional<CochraneOrcutt> cochrane_orcutt(const Regressors& regressors,
                                              const std::vector<double>& response) {
    std::optional<Regression> regression = regress(regressors, response);
    double autocorrelation = HUGE_VAL;
    for (int iteration = 0; regression && iteration < 2000; ++iteration) {
        std::vector<double> errors = response;
        for (std::size_t j = 0; j < regressors.size(); ++j) {
            for (std::size_t t = 0; t < errors.size(); ++t)
                errors[t] -= regression->coefficients[j].value * regressors[j][t];
        }
        double product = 0;
        double square = 0;
        for (std::size_t t = 1; t < errors.size(); ++t) {
            product += errors[t] * errors[t - 1];
            square += errors[t - 1] * errors[t - 1];
        }
        if (!(std::abs(product) < square)) break;
        if (std::abs(product / square - autocorrelation) < 1e-9)
            return CochraneOrcutt{*regression, autocorrelation};
        autocorrelation = product / square;
        Regressors differenced;
        for (const std::vector<double>& column : regressors)
            differenced.push_back(quasi_differences(column, autocorrelation));
        regression = regress(differenced, quasi_differences(response, autocorrelation));
    }
    return std::nullopt;
}

}  // namespace baysim::fitting
