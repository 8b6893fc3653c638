#pragma once

#include <algorithm>

#include "baysim/sim/studies/calibration/abc.hpp"
#include "baysim/sim/studies/calibration/observations.hpp"
#include "baysim/sim/studies/uncertainty.hpp"

namespace baysim {

struct Calibration {
    /// KEY=LOW:HIGH, KEY=LOW:HIGH:log, or a KEY of [[uncertain]]; none for all of those.
    std::vector<std::string> priors;
    std::vector<Statistic> statistics;
    std::size_t runs = 400;
    std::size_t keep = 40;
    double error = 0.05;  ///< of observation: the standard deviation of the logarithm of each statistic
    Remarks remarks{};
    std::string variant{};  ///< that was in force while the observations were made
};

/// The kept runs, by key and by statistic.
struct Posterior {
    std::vector<std::string> keys;
    std::vector<abc::Trial> trials;
    std::vector<double> weights{};
    std::vector<std::vector<double>> values{};  ///< by key, then trial

    template <class Of>
    double quantile(double share, Of of) const {
        std::vector<double> each(trials.size());
        std::transform(trials.begin(), trials.end(), each.begin(), of);
        return abc::weighted_quantile(each, weights, share);
    }
    double quantile_of_key(std::size_t key, double share) const {
        return abc::weighted_quantile(values[key], weights, share);
    }
};

struct Calibrated {
    Scenario scenario;  ///< with the fitted keys at their medians
    Calibration calibration;
    Uncertainty prior;
    Posterior posterior;
    double effective_size;                          ///< what the kept runs are worth, with their weights
    std::map<std::uint64_t, std::string> failures;  ///< by the run's number
};

Calibrated calibrate(const Scenario& scenario, const Calibration& calibration,
                     const std::shared_ptr<Cache>& cache, Stages& stages = Stages::none());

}  // namespace baysim
