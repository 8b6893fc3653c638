#pragma once

#include <span>

#include "baysim/agents/control/strategy.hpp"
#include "baysim/sim/report/json.hpp"

namespace baysim::bridge {

/// A Situation as arrays over the whole frame, from the north-west.
class SituationArrays {
public:
    /// R keeps a matrix by columns, and NumPy by rows.
    SituationArrays(const Situation& situation, bool by_columns)
        : situation_(&situation), by_columns_(by_columns) {}

    /// Its single numbers, and the names of its maps.
    Json facts() const;
    /// NaN outside the bay.
    void show(const std::string& map, std::span<double> into) const;
    /// As a built-in strategy would choose by these scores.
    std::vector<Cell> best_by(std::span<const double> scores) const;

private:
    std::size_t place_of(int column, int row) const;
    template <class ValueOf>
    void fill(std::span<double> into, ValueOf value_of) const;

    const Situation* situation_;
    bool by_columns_;
};

}  // namespace baysim::bridge
