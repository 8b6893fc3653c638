#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "baysim/sim/studies/stages.hpp"

// Approximate Bayesian computation by adaptive importance sampling. It knows no model: a point is a quantile
// of each prior, so the prior is uniform on the unit cube.
namespace baysim::abc {

struct Trial {
    std::vector<double> point;
    std::vector<double> statistics{};
    std::uint64_t number = 0;
    double distance = 0;  ///< root mean square, in units of each statistic's scatter between like runs
    double weight = 0;
    std::string failure{};  ///< why there are no statistics

    void serialize(Archive& archive) { archive(point, statistics, number, failure); }
};

struct Plan {
    std::size_t dimensions = 1;
    std::size_t runs = 400;
    std::size_t keep = 40;
    std::uint64_t seed = 1;
};

/// Gives the statistics at a point, for the run of that number. It is called on many threads, and throws if
/// the run fails.
using Simulator = std::function<std::vector<double>(const std::vector<double>&, std::uint64_t)>;

/// The `keep` trials nearest to the observed statistics, nearest first, with weights that add up to 1. The
/// first of eight rounds draws from the prior, and each later one around the best so far. `failures` gets why
/// runs failed, by their numbers.
std::vector<Trial> posterior(const Plan& plan, const std::vector<double>& observed, const Simulator& simulate,
                             Stages& stages = Stages::none(),
                             std::map<std::uint64_t, std::string>* failures = nullptr);

/// Of values with weights, each standing at the middle of its weight.
double weighted_quantile(const std::vector<double>& values, const std::vector<double>& weights, double share);

}  // namespace baysim::abc
