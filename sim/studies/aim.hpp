#pragma once

#include <optional>
#include <string>

#include "baysim/sim/studies/study.hpp"

namespace baysim {

/// What a comparison ranks by.
struct Aim {
    enum class Kind { npv, worst_tenth, viability, column };

    Kind kind = Kind::npv;
    std::string text = "npv";  ///< as it was given
    Column column{};
    std::size_t index = 0;    ///< of that column in the series
    bool over_years = false;  ///< its mean, and not its last value
    bool less_is_better = false;
    std::optional<double> goal{};

    /// Reads decision.objective. Refuses an unknown one with the known ones.
    static Aim of(const Scenario& scenario, const Series& shape);

    bool is_money() const { return kind == Kind::npv || kind == Kind::worst_tenth; }
    /// Whether a run either meets it or does not.
    bool is_chance() const { return kind == Kind::viability || goal; }

    /// A run's result, in the objective's own unit.
    double outcome(const RunResult::Row& row) const;
    /// The same, but higher is better.
    double score(const RunResult::Row& row) const {
        return less_is_better && !goal ? -outcome(row) : outcome(row);
    }
};

/// Whether less of a column is better, unless the user says otherwise.
bool is_a_burden(const std::string& column);

}  // namespace baysim
