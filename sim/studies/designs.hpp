#pragma once

#include <optional>
#include <string>
#include <vector>

#include "baysim/sim/studies/rivals.hpp"
#include "baysim/sim/studies/tally.hpp"

// The three designs of study. Each makes a Study from a scenario and a Request.
namespace baysim {

/// What the user asked for, besides the scenario. Shards carry it, so that merge can make the same study
/// again.
struct Request {
    std::string design;  ///< ensemble, compare or sweep
    std::uint64_t runs = 1;
    std::vector<std::string> strategies{};  ///< or variants
    std::optional<double> budget{};         ///< money a year, in place of the programme
    std::vector<std::string> varied{};      ///< KEY=a,b,c or KEY=from:to:step
    bool lumped = false;
    std::string variant{};  ///< under which every arm runs
    bool series = false;    ///< keep every run's
    /// A sweep's table: the keys, and then a row of values for each set.
    std::vector<std::vector<std::string>> sets{};
    bool as_first_released = false;  ///< with the rivals of 0.1.0, whose work it goes on with

    /// A line for each field, to tell one request from another.
    std::string identity() const;
    void serialize(Archive& archive) {
        archive(design, runs, strategies, budget, varied, lumped);
        as_first_released = as_first_released || archive.format() < 3;
        if (archive.format() >= 3) archive(variant, series, sets, as_first_released);
    }
};

/// Anchors the scenario first, so that every arm inherits its factors.
Study plan_study(const Scenario& scenario, const Request& request,
                 const std::shared_ptr<Cache>& cache = std::make_shared<Cache>());

/// The scenario with this much money each year: one stage that spends it, in a model with stages.
Scenario with_budget(const Scenario& scenario, double money);

}  // namespace baysim
