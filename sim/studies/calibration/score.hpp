#pragma once

#include <optional>

#include "baysim/sim/studies/calibration/observations.hpp"
#include "baysim/sim/studies/stages.hpp"

namespace baysim {

/// How a map of chances compares with what was seen. A score with nothing to judge by is NaN.
struct Skill {
    double hits = 0;
    double false_alarms = 0;
    double misses = 0;
    double rejections = 0;
    double brier = 0;  ///< the mean squared error of the chances

    /// Over the cells where `seen`, which is 0 or 1, is not NaN. A chance of `cutoff` or more says yes.
    static Skill of(const std::vector<Cell>& cells, const Field& chance, const Field& seen, double cutoff);

    double cells() const { return hits + false_alarms + misses + rejections; }
    double precision() const { return hits / (hits + false_alarms); }
    double recall() const { return hits / (hits + misses); }
    /// Matthews's correlation; 0 if either map is all of one kind.
    double mcc() const;
    /// Pontius and Millones's two parts of the disagreement, as shares of the cells.
    double quantity() const { return std::abs(false_alarms - misses) / cells(); }
    double allocation() const { return 2 * std::min(false_alarms, misses) / cells(); }

    void serialize(Archive& archive) { archive(hits, false_alarms, misses, rejections, brier); }
};

struct Scoring {
    ObservedMap observed;
    std::size_t runs = 50;
    double cutoff = 0.5;
    std::optional<Field> forecast{};  ///< chances, in place of runs
    Remarks remarks{};
    std::string variant{};  ///< that was in force
};

struct Scores {
    Scenario scenario;
    Scoring scoring;
    Field chance;
    Field seen;  ///< 1 where invaded, 0 where not, and NaN where nobody looked
    Skill forecast;
    Skill unchanged;             ///< of the starting map, as a forecast
    std::vector<Skill> singles;  ///< of each run alone
};

/// `start` is the scenario's system before its first tick.
Scores score(const Scenario& scenario, const System& start, const Scoring& scoring,
             const std::shared_ptr<Cache>& cache, Stages& stages = Stages::none());

}  // namespace baysim
