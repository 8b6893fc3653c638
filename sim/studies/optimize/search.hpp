#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "baysim/sim/engine/checkpoints.hpp"
#include "baysim/sim/studies/bounds.hpp"

namespace baysim {

enum class Objective { mean, worst_decile, least_invasion };

struct SearchOptions {
    Objective objective = Objective::mean;
    std::uint64_t runs = 4;  ///< replicates of each candidate, on the same seeds
    std::size_t evaluations = 100;
    std::optional<double> max_cost;  ///< mean present cost of control
    double viability = 0;            ///< least share of viable runs
};

/// How one candidate did.
struct Trial {
    std::vector<double> values;
    std::string failure{};
    double score = 0;  ///< the objective; higher is better
    double npv = 0;
    double control_cost = 0;
    double viability = 0;
    double invaded_share = 0;

    /// 0 if it meets the constraints, and more the further it is from them.
    double shortfall(const SearchOptions& options) const;
    void serialize(Archive& archive) {
        archive(values, failure, score, npv, control_cost, viability, invaded_share);
    }
};

struct SearchResult {
    std::vector<Trial> trials;  ///< in the order tried
    std::size_t best = 0;       ///< the best that meets the constraints, or else the nearest to them
    bool converged = false;     ///< and did not run out of evaluations
};

Trial try_candidate(const Scenario& scenario, const Arm& base, const std::vector<Bounds>& free,
                    const std::vector<double>& values, const SearchOptions& options,
                    const std::shared_ptr<Cache>& cache, Checkpoints* checkpoints = nullptr);

/// Starts from the best of `start` and a Sobol sample, and goes on with NLopt's Subplex, which needs no
/// derivatives and copes with steps and noise. It asks for the same candidates whenever it gets the same
/// answers.
SearchResult search(const std::vector<Bounds>& free, const std::vector<double>& start,
                    const SearchOptions& options,
                    const std::function<Trial(const std::vector<double>&)>& evaluate);

}  // namespace baysim
