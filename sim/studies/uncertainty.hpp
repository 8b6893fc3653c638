#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "baysim/sim/scenario/scenario.hpp"
#include "baysim/sim/studies/law.hpp"

namespace baysim {

/// A key that replicates draw.
struct Unknown {
    enum class Kind { number, name, seed };

    std::string key;
    Kind kind = Kind::number;
    std::size_t family = 0;  ///< shared by those whose draws depend on each other
    std::string reason{};
    Basis basis = Basis::assumed;  ///< of its range
    bool is_fitted = false;        ///< whether it comes from the posterior
};

/// The values of a scenario that each replicate draws afresh: those of [[uncertain]], and a row of its
/// posterior. A drawn value is a number; that of a name is its place among the choices.
class Uncertainty {
public:
    /// Refuses an entry of [[uncertain]] that is not fully given. Leaves out an inherited range that has
    /// lapsed, or whose key cannot act.
    explicit Uncertainty(const Scenario& scenario);

    const std::vector<Unknown>& unknowns() const { return unknowns_; }
    std::vector<std::string> keys() const;
    /// Whether replicates may differ in their grids, so that their maps cannot be added up.
    bool changes_the_grid() const;

    /// The value of the `index`th key at which its distribution reaches `share`, which is strictly between 0
    /// and 1.
    double quantile(std::size_t index, double share) const;
    /// The choices of a key whose kind is `name`.
    std::vector<std::string> names(std::size_t index) const;
    /// A drawn value as its key takes it.
    Value value(std::size_t index, double drawn) const;

    /// One value for each key. A key's draw depends only on the seed and the key's name, unless it is
    /// correlated or in the posterior.
    std::vector<double> draw(std::uint64_t seed) const;
    /// The same for the `index`th of a sequence of replicates that fills the space evenly.
    std::vector<double> draw_evenly(std::uint64_t seed, std::uint64_t index) const;

    /// Another belief: the scenario with drawn values, and without the anchoring that they outdate.
    Scenario believed(Scenario scenario, const std::vector<double>& drawn) const;

    /// The scenario with the seed of the replicate of that name, and the values that it draws.
    Scenario replicate(const Scenario& scenario, const std::string& name) const;

private:
    void read_posterior(const Scenario& scenario);
    void read_correlations(const Scenario& scenario, const std::vector<Section>& entries);
    /// From a share for each law, and one for the posterior.
    std::vector<double> at(std::vector<double> shares) const;

    std::vector<Unknown> unknowns_;  // those of the laws, and then the posterior's
    std::vector<Law> laws_;
    std::vector<std::vector<double>> mixing_;     // Cholesky's factor of the laws' correlations, or empty
    std::vector<std::vector<double>> posterior_;  // by key, then row
    std::vector<double> weights_;
};

/// Whether other values of these keys are anchored again. Inherited ranges do not displace factors set by
/// hand.
bool outdates_anchors(const Scenario& scenario, const std::vector<std::string>& keys);

/// A seed of its own for a named use of the scenario, short enough for a spreadsheet to keep whole.
std::uint64_t derived_seed(const Scenario& scenario, const std::string& use);

/// The row of a key that holds one number. Refuses any other, under `place`.
const Key& numeric_key(const Scenario& scenario, const std::string& name, const std::string& place);

}  // namespace baysim
