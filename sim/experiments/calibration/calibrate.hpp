#pragma once

#include "baysim/sim/experiments/calibration/observations.hpp"
#include "baysim/sim/output/findings.hpp"

namespace baysim {

struct Calibration {
    /// KEY=LOW:HIGH, KEY=LOW:HIGH:log, or a KEY of [[uncertain]]; none for all of those.
    std::vector<std::string> priors;
    std::vector<Statistic> statistics;
    std::size_t runs = 400;
    std::size_t keep = 40;
    double error = 0.05;  ///< of observation: the standard deviation of the logarithm of each statistic
    Remarks remarks{};
};

/// The files are posterior.csv, and a scenario.toml that draws from it.
Findings calibrate(const Scenario& scenario, const Calibration& calibration,
                   const std::shared_ptr<Cache>& cache);

}  // namespace baysim
