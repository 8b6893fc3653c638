#pragma once

#include <optional>
#include <vector>

namespace baysim::fitting {

struct Coefficient {
    double value = 0;
    double standard_error = 0;
    double t = 0;
    double p = 0;      ///< two-sided
    double lower = 0;  ///< 95% interval
    double upper = 0;
};

struct Regression {
    std::vector<Coefficient> coefficients;
    std::vector<double> residuals;
    double r_squared = 0;  ///< about the mean, with or without a constant term
    double durbin_watson = 2;
    /// Two-sided, from the beta distribution with the statistic's exact mean and variance.
    double durbin_watson_p = 1;
};

/// Each regressor is a column as long as `response`; a constant term is a column of ones.
using Regressors = std::vector<std::vector<double>>;

/// Ordinary least squares. Nothing if the regressors are collinear, or leave no degree of freedom.
std::optional<Regression> regress(const Regressors& regressors, const std::vector<double>& response);

struct CochraneOrcutt {
    Regression regression;  ///< on the quasi-differences; its coefficients are those of the original equation
    double autocorrelation = 0;
};

/// Iterated to convergence. Nothing if it does not converge on a stationary error.
std::optional<CochraneOrcutt> cochrane_orcutt(const Regressors& regressors,
                                              const std::vector<double>& response);

}  // namespace baysim::fitting
