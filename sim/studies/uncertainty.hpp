#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "baysim/sim/scenario/scenario.hpp"

namespace baysim {

/// The values of a scenario that each replicate draws afresh: those of [[uncertain]], and a row of its
/// posterior.
class Uncertainty {
public:
    /// Refuses an entry of [[uncertain]] whose key is not numeric, or whose distribution is not fully given.
    explicit Uncertainty(const Scenario& scenario);

    std::vector<std::string> keys() const;
    /// Whether replicates may differ in their grids, so that their maps cannot be added up.
    bool changes_the_grid() const;

    /// The value of the `index`th key at which its distribution reaches `share`, which is strictly between 0
    /// and 1.
    double quantile(std::size_t index, double share) const;

    /// One value for each key. A key's draw depends only on the seed and the key's name, but the posterior's
    /// keys come from one row.
    std::vector<double> draw(std::uint64_t seed) const;

    /// The scenario with the seed of the replicate of that name, and the values that it draws.
    Scenario replicate(const Scenario& scenario, const std::string& name) const;

private:
    struct Law {
        std::string key;
        std::string name;
        bool whole;
        double low;  // the law is cut to these
        double high;
        double min;
        double mode;
        double max;
        double mean;
        double sd;
    };

    void read_posterior(const Scenario& scenario);

    std::vector<Law> laws_;
    std::vector<std::string> posterior_keys_;     // these follow the laws'
    std::vector<std::vector<double>> posterior_;  // by key, then row
    std::vector<double> weights_;
};

/// A seed of its own for a named use of the scenario, short enough for a spreadsheet to keep whole.
std::uint64_t derived_seed(const Scenario& scenario, const std::string& use);

/// The row of a key that holds one number. Refuses any other, under `place`.
const Key& numeric_key(const Scenario& scenario, const std::string& name, const std::string& place);

}  // namespace baysim
