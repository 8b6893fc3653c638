#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>

#include <boost/random/mersenne_twister.hpp>
#include <boost/random/uniform_int_distribution.hpp>
#include <fmt/format.h>
#include <nlopt.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/studies/fit/estimators.hpp"
#include "baysim/world/parallel.hpp"

namespace baysim::fitting {
namespace {

/// The logarithms of r, K, and the first stock over K.
using Trial = std::array<double, 3>;

/// More than the misfit of any stock that survives.
constexpr double collapse_misfit = 1e9;

struct Likelihood {
    std::vector<double> catches;
    std::vector<std::size_t> seen;  ///< the years with an index
    std::vector<double> log_index;  ///< in those years
    bool absolute = false;          ///< the index is the stock itself
    Trial lower{};
    Trial upper{};

    /// Stops short at the year that the catches empty the stock.
    std::vector<double> stocks(const Trial& trial) const {
        const double growth = std::exp(trial[0]);
        const double capacity = std::exp(trial[1]);
        std::vector<double> path;
        path.reserve(catches.size());
        for (double stock = capacity * std::exp(trial[2]); stock > 0 && path.size() < catches.size();) {
            path.push_back(stock);
            stock += growth * stock * (1 - stock / capacity) - catches[path.size() - 1];
        }
        return path;
    }

    /// Returns the logarithm of the best catchability, and leaves the residuals about it.
    double residuals(const std::vector<double>& path, std::vector<double>& errors) const {
        errors = log_index;
        for (std::size_t i = 0; i < seen.size(); ++i) errors[i] -= std::log(path[seen[i]]);
        const double mean = absolute ? 0
                                     : std::accumulate(errors.begin(), errors.end(), 0.0) /
                                           static_cast<double>(errors.size());
        for (double& error : errors) error -= mean;
        return mean;
    }

    /// The sum of squares, which the likelihood falls with.
    double misfit(const Trial& trial) const {
        const std::vector<double> path = stocks(trial);
        if (path.size() < catches.size())
            return collapse_misfit * (static_cast<double>(catches.size() - path.size()) +
                                      1 / (1 + std::exp(trial[1] - lower[1])));
        std::vector<double> errors;
        residuals(path, errors);
        return std::inner_product(errors.begin(), errors.end(), errors.begin(), 0.0);
    }

    /// Nelder and Mead's search, begun again until it gains nothing, since its simplex can flatten on a
    /// ridge.
    std::optional<Trial> descend(Trial trial) const {
        const std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> search(nlopt_create(NLOPT_LN_NELDERMEAD, 3),
                                                                       nlopt_destroy);
        nlopt_set_min_objective(
            search.get(),
            [](unsigned, const double* x, double*, void* self) {
                return static_cast<const Likelihood*>(self)->misfit({x[0], x[1], x[2]});
            },
            const_cast<Likelihood*>(this));
        nlopt_set_lower_bounds(search.get(), lower.data());
        nlopt_set_upper_bounds(search.get(), upper.data());
        nlopt_set_initial_step1(search.get(), 0.1);
        nlopt_set_xtol_abs1(search.get(), 1e-7);
        nlopt_set_maxeval(search.get(), 5000);
        for (std::size_t i = 0; i < 3; ++i) trial[i] = std::clamp(trial[i], lower[i], upper[i]);
        double best = HUGE_VAL;
        for (int round = 0; round < 30; ++round) {
            double reached = 0;
            const nlopt_result status = nlopt_optimize(search.get(), trial.data(), &reached);
            if ((status < 0 && status != NLOPT_ROUNDOFF_LIMITED) || reached >= collapse_misfit) break;
            if (reached > best * (1 - 1e-8) - 1e-14) return trial;
            best = reached;
        }
        return std::nullopt;
    }

    /// From the best capacity and start at each of several growth rates.
    std::optional<Trial> best() const {
        std::optional<Trial> found;
        for (const double growth : {0.03, 0.1, 0.25, 0.5, 0.9, 1.5}) {
            Trial start{std::clamp(std::log(growth), lower[0], upper[0]), upper[1],
                        std::clamp(0.0, lower[2], upper[2])};
            double least = misfit(start);
            for (int step = 0; step < 120; ++step) {
                for (const double first : {0.2, 0.5, 1.0}) {
                    const Trial trial{start[0], std::lerp(lower[1], upper[1], step / 120.0),
                                      std::clamp(std::log(first), lower[2], upper[2])};
                    if (const double value = misfit(trial); value < least)
                        std::tie(least, start) = std::pair(value, trial);
                }
            }
            const std::optional<Trial> reached = descend(start);
            if (reached && (!found || misfit(*reached) < misfit(*found))) found = reached;
        }
        return found;
    }

    /// Whether a likelihood-ratio test at 5% accepts one parameter 1.5 times higher or lower, with the others
    /// refitted.
    bool is_loose(const Trial& estimate, std::size_t parameter) const {
        const auto count = static_cast<double>(seen.size());
        // No index is known to better than a part in 100,000.
        const auto deviance = [&](const Trial& trial) {
            return count * std::log(misfit(trial) / count + 1e-10);
        };
        for (const double shift : {-std::log(1.5), std::log(1.5)}) {
            Likelihood pinned = *this;
            pinned.lower[parameter] = pinned.upper[parameter] = estimate[parameter] + shift;
            const std::optional<Trial> other = pinned.best();
            if (other && deviance(*other) - deviance(estimate) < 3.841) return true;
        }
        return false;
    }
};

/// Of the fleet where efforts are known, and otherwise of the index.
std::optional<double> catchability_of(const Observations& rates, const std::vector<double>& stocks) {
    double sum = 0;
    int count = 0;
    for (std::size_t i = 0; i < rates.size(); ++i) {
        if (!rates[i]) continue;
        sum += std::log(rates[i].value_or(1) / stocks[i]);
        ++count;
    }
    return count > 0 ? std::optional(std::exp(sum / count)) : std::nullopt;
}

ObservationErrorFit::Interval middle_95(std::vector<double> values) {
    std::sort(values.begin(), values.end());
    const auto quantile = [&](double share) {
        const double place = share * static_cast<double>(values.size() - 1);
        const auto below = static_cast<std::size_t>(place);
        return std::lerp(values[below], values[std::min(below + 1, values.size() - 1)],
                         place - std::floor(place));
    };
    return {quantile(0.025), quantile(0.975)};
}

void bootstrap(const Likelihood& likelihood, const Trial& estimate, const Observations& rates,
               const ObservationErrorOptions& options, ObservationErrorFit& fit) {
    std::vector<double> errors;
    const double log_scale = likelihood.residuals(fit.stocks, errors);
    // Residuals are smaller than the errors by the parameters that were fitted to them.
    const auto count = static_cast<double>(errors.size());
    const double widening =
        std::sqrt(count / (count - (options.free_start ? 3 : 2) - (likelihood.absolute ? 0 : 1)));
    const double centre = std::accumulate(errors.begin(), errors.end(), 0.0) / count;
    boost::random::mt19937_64 random(options.seed);
    std::vector<std::uint64_t> seeds(static_cast<std::size_t>(options.replicates));
    std::generate(seeds.begin(), seeds.end(), random);

    std::vector<std::vector<double>> draws(seeds.size());  // r, K, q, MSY, then the stocks
    parallel_for(seeds.size(), [&](std::size_t replicate) {
        boost::random::mt19937_64 own(seeds[replicate]);
        boost::random::uniform_int_distribution<std::size_t> pick(0, errors.size() - 1);
        Likelihood resampled = likelihood;
        for (std::size_t i = 0; i < errors.size(); ++i)
            resampled.log_index[i] = log_scale + std::log(fit.stocks[likelihood.seen[i]]) +
                                     widening * (errors[pick(own)] - centre);
        const std::optional<Trial> trial = resampled.descend(estimate);
        if (!trial) return;
        const std::vector<double> path = resampled.stocks(*trial);
        std::vector<double> unused;
        const double scale = std::exp(resampled.residuals(path, unused));
        const auto [growth, capacity, first] = *trial;
        draws[replicate] = {
            std::exp(growth), std::exp(capacity),
            fit.abundance == "catch per effort" ? scale : catchability_of(rates, path).value_or(scale),
            std::exp(growth + capacity) / 4};
        draws[replicate].insert(draws[replicate].end(), path.begin(), path.end());
    });
    std::erase_if(draws, [](const std::vector<double>& draw) { return draw.empty(); });
    if (10 * draws.size() < 9 * seeds.size()) {
        fit.warnings.push_back(
            fmt::format("Only {} of {} bootstrap fits converged, so no intervals are given.", draws.size(),
                        seeds.size()));
        return;
    }
    std::vector<ObservationErrorFit::Interval> ranges;
    for (std::size_t i = 0; i < draws[0].size(); ++i) {
        std::vector<double> values(draws.size());
        std::transform(draws.begin(), draws.end(), values.begin(),
                       [&](const std::vector<double>& draw) { return draw[i]; });
        ranges.push_back(middle_95(std::move(values)));
    }
    fit.intervals = {ranges[0],
                     ranges[1],
                     ranges[2],
                     ranges[3],
                     ranges[4],
                     ranges.back(),
                     {ranges.begin() + 4, ranges.end()}};
}

/// Warns of what the data leave open. False if the growth rate or the capacity has run to a limit of the
/// search.
bool is_determined(const Likelihood& likelihood, const Trial& estimate, ObservationErrorFit& fit) {
    constexpr std::array names{"growth rate", "capacity", "starting stock"};
    const auto is_free = [&](std::size_t i) { return likelihood.lower[i] < likelihood.upper[i]; };
    std::vector<std::string> loose;
    for (std::size_t i = 0; i < 3; ++i) {
        if (is_free(i) &&
            std::min(estimate[i] - likelihood.lower[i], likelihood.upper[i] - estimate[i]) < 1e-3) {
            fit.warnings.push_back(fmt::format(
                "The data cannot determine the {}: the best fit runs to a limit of the search.{}", names[i],
                is_free(2) ? "" : " If the stock was already fished in the first year, try --free-start."));
            if (i < 2) return false;
        }
        if (i < 2 && likelihood.is_loose(estimate, i)) loose.emplace_back(names[i]);
    }
    if (!loose.empty()) {
        fit.warnings.push_back(fmt::format(
            "The {} {} poorly determined: the likelihood is so flat that a value 1.5 times higher or lower "
            "fits about as well. A series tells most when the stock has both fallen and recovered.",
            fmt::join(loose, " and the "), loose.size() > 1 ? "are" : "is"));
    }
    return true;
}

}  // namespace

ObservationErrorFit fit_observation_error(const CatchSeries& series, const ObservationErrorOptions& options) {
    ObservationErrorFit fit;
    fit.abundance = !series.index.empty()     ? "index"
                    : !series.biomass.empty() ? "biomass"
                                              : "catch per effort";
    fit.index = !series.index.empty()     ? series.index
                : !series.biomass.empty() ? series.biomass
                                          : series.catch_per_effort();
    Likelihood likelihood;
    likelihood.absolute = fit.abundance == "biomass";
    for (std::size_t i = 0; i < series.years.size(); ++i) {
        likelihood.catches.push_back(series.catches[i].value_or(0));
        if (!fit.index[i]) continue;
        likelihood.seen.push_back(i);
        likelihood.log_index.push_back(std::log(fit.index[i].value_or(1)));
    }
    series.require_years(likelihood.seen.size(), options.free_start ? 7 : 6,
                         "a value of the " + fit.abundance);
    series.require_unbroken(0, series.years.size() - 1);
    const double largest = *std::max_element(likelihood.catches.begin(), likelihood.catches.end());
    // Above a growth rate of 2 the yearly map cycles, and can fit noise.
    likelihood.lower = {std::log(1e-3), std::log(largest / 2), options.free_start ? std::log(0.01) : 0};
    likelihood.upper = {std::log(2.0), std::log(1e5 * largest), options.free_start ? std::log(3.0) : 0};

    const std::optional<Trial> estimate = likelihood.best();
    if (!estimate) {
        fit.warnings.emplace_back(
            "The search for the likeliest stock did not converge, so the data cannot determine the "
            "parameters by this method.");
        return fit;
    }
    std::vector<double> errors;
    fit.stocks = likelihood.stocks(*estimate);
    fit.index_scale = std::exp(likelihood.residuals(fit.stocks, errors));
    fit.sigma = std::sqrt(likelihood.misfit(*estimate) / static_cast<double>(errors.size()));
    if (!is_determined(likelihood, *estimate, fit)) return fit;
    fit.growth = std::exp((*estimate)[0]);
    fit.capacity = std::exp((*estimate)[1]);
    fit.catchability = catchability_of(series.catch_rates(), fit.stocks);
    fit.last_stock = fit.stocks.back();

    if (options.replicates > 0) bootstrap(likelihood, *estimate, series.catch_per_effort(), options, fit);
    return fit;
}

}  // namespace baysim::fitting
