#include "baysim/sim/studies/optimize/search.hpp"

#include <algorithm>
#include <cmath>

#include <nlopt.h>

#include "baysim/sim/studies/runner.hpp"

namespace baysim {
namespace {

class Searcher {
public:
    Searcher(const std::vector<Bounds>& free, const SearchOptions& options,
             const std::function<Trial(const std::vector<double>&)>& evaluate)
        : free_(free), options_(options), evaluate_(evaluate) {}

    bool spent() const { return result.trials.size() >= options_.evaluations; }

    /// Higher is better, and any candidate that meets the constraints beats any that does not.
    double merit_of(const std::vector<double>& values) {
        auto known = std::find_if(result.trials.begin(), result.trials.end(),
                                  [&](const Trial& trial) { return trial.values == values; });
        if (known == result.trials.end()) known = result.trials.insert(known, evaluate_(values));
        if (merit(*known) > merit(result.trials[result.best]))
            result.best = static_cast<std::size_t>(known - result.trials.begin());
        return merit(*known);
    }

    double merit_at(const double* shares) {
        std::vector<double> values(free_.size());
        for (std::size_t i = 0; i < values.size(); ++i) values[i] = free_[i].at(shares[i]);
        return merit_of(values);
    }

    /// Climbs from the best so far, until steps of a hundredth of each range gain nothing. False if
    /// evaluations ran out.
    bool climb(double first_step) {
        const std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> optimiser(
            nlopt_create(NLOPT_LN_SBPLX, static_cast<unsigned>(free_.size())), nlopt_destroy);
        optimiser_ = optimiser.get();
        nlopt_set_max_objective(optimiser_, objective, this);
        nlopt_set_lower_bounds1(optimiser_, 0);
        nlopt_set_upper_bounds1(optimiser_, 1);
        nlopt_set_initial_step1(optimiser_, first_step);
        nlopt_set_xtol_abs1(optimiser_, 0.01);
        nlopt_set_maxeval(
            optimiser_, static_cast<int>(100 * options_.evaluations));  // repeats cost nothing, but must end
        std::vector<double> shares(free_.size());
        for (std::size_t i = 0; i < shares.size(); ++i)
            shares[i] = free_[i].share_of(result.trials[result.best].values[i]);
        double reached = 0;
        const nlopt_result outcome = nlopt_optimize(optimiser_, shares.data(), &reached);
        if (fault_) std::rethrow_exception(fault_);
        return outcome != NLOPT_FORCED_STOP && outcome != NLOPT_MAXEVAL_REACHED;
    }

    SearchResult result;

private:
    double merit(const Trial& trial) const {
        const double shortfall = trial.shortfall(options_);
        return shortfall > 0 ? -1e30 * (1 + shortfall) : trial.score;
    }

    /// Exceptions must not pass through NLopt's C.
    static double objective(unsigned /*count*/, const double* shares, double* /*gradient*/, void* data) {
        auto& self = *static_cast<Searcher*>(data);
        try {
            if (!self.spent() && !self.fault_) return self.merit_at(shares);
        } catch (...) {
            self.fault_ = std::current_exception();
        }
        nlopt_force_stop(self.optimiser_);
        return -1e60;
    }

    const std::vector<Bounds>& free_;
    const SearchOptions& options_;
    const std::function<Trial(const std::vector<double>&)>& evaluate_;
    nlopt_opt optimiser_ = nullptr;
    std::exception_ptr fault_;
};

}  // namespace

double Trial::shortfall(const SearchOptions& options) const {
    if (!failure.empty()) return 1e6;
    const double over =
        options.max_cost ? (control_cost - *options.max_cost) / std::max(*options.max_cost, 1.0) : 0;
    return std::clamp(over, 0.0, 1e5) + std::max(0.0, options.viability - viability - 1e-12);
}

Trial try_candidate(const Scenario& scenario, const Arm& base, const std::vector<Bounds>& free,
                    const std::vector<double>& values, const SearchOptions& options,
                    const std::shared_ptr<Cache>& cache, Checkpoints* checkpoints) {
    using Row = RunResult::Row;
    std::vector<std::string> keys(free.size());
    std::transform(free.begin(), free.end(), keys.begin(), [](const Bounds& bounds) { return bounds.key; });
    const Study study{scenario, {with_values(base, keys, values)}, options.runs, Study::Detail::rows, false,
                      cache};
    const Tally tally = run_unchecked(study, "", checkpoints);
    for (const auto& [job, row] : tally.rows()) {
        if (!row.failure.empty()) return {values, row.failure};
    }
    const auto mean = [&](auto field) { return Estimate::of(tally.values(0, field)).mean; };
    Trial trial{values,
                "",
                0,
                mean(&Row::npv),
                mean(&Row::control_cost),
                mean(&Row::viable),
                mean(&Row::final_invaded_share)};
    trial.score = options.objective == Objective::mean           ? trial.npv
                  : options.objective == Objective::worst_decile ? worst_decile(tally.values(0, &Row::npv))
                                                                 : -trial.invaded_share;
    return trial;
}

SearchResult search(const std::vector<Bounds>& free, const std::vector<double>& start,
                    const SearchOptions& options,
                    const std::function<Trial(const std::vector<double>&)>& evaluate) {
    Searcher searcher(free, options, evaluate);
    searcher.merit_of(start);
    if (free.empty()) {
        searcher.result.converged = true;
        return searcher.result;
    }
    for (const std::vector<double>& point :
         sobol_points(free.size(), std::min(options.evaluations / 4, 8 * free.size())))
        searcher.merit_at(point.data());
    // A climb that ends where it began shows that the one before did not merely stall.
    for (double step = 0.25; !searcher.result.converged; step = 0.1) {
        const std::size_t before = searcher.result.best;
        if (!searcher.climb(step)) break;
        searcher.result.converged = searcher.result.best == before;
    }
    return searcher.result;
}

}  // namespace baysim
