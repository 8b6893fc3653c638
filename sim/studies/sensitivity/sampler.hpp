#pragma once

#include "baysim/sim/studies/bounds.hpp"
#include "baysim/sim/studies/sensitivity/sensitivity.hpp"
#include "baysim/sim/studies/study.hpp"

namespace baysim {

/// The keys that vary, and their values over the unit cube.
class VariedKeys {
public:
    /// Unless they are named in `varied`, the `known` keys are left out.
    VariedKeys(const Scenario& scenario, const std::vector<std::string>& varied,
               const std::vector<std::string>& known);

    std::vector<double> at(std::vector<double> shares) const;
    /// The middle, and then each key alone at its low and at its high.
    std::vector<std::vector<double>> one_at_a_time() const;

    std::vector<std::string> keys;
    std::string source;  ///< of their ranges, in a sentence

private:
    std::vector<Bounds> bounds_;
    Uncertainty laws_;
};

/// Runs arms at points of the unit cube, with nothing else left uncertain.
struct Sampler {
    /// For each arm, a value in each replicate.
    using ByArm = std::vector<std::vector<double>>;

    Scenario scenario;
    const VariedKeys& inputs;
    const SensitivityRequest& request;
    Stages& stages;
    std::shared_ptr<Cache> cache = std::make_shared<Cache>();

    /// The scenario under the request's variant.
    Arm base() const;
    std::vector<ByArm> run(const std::vector<std::vector<double>>& points, const std::vector<Arm>& arms,
                           double RunResult::Row::*field) const;
    /// The mean of the request's output at each point.
    std::vector<double> operator()(const std::vector<std::vector<double>>& points) const;
};

}  // namespace baysim
