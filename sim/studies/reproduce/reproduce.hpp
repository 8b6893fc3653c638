#pragma once

#include <cmath>
#include <optional>
#include <string>
#include <vector>

namespace baysim {

/// One published figure, and ours.
struct Verdict {
    std::string paper;
    std::string where;
    std::string quantity;
    std::optional<double> printed;
    std::optional<double> expected;  ///< where nothing is printed, or the equations do not give what is
    std::optional<double> ours;
    double tolerance = 0;
    std::string note;

    bool passed() const {
        return ours && std::abs(*ours - expected.value_or(printed.value_or(NAN))) <= tolerance;
    }
};

/// Recomputes every row of data/published-figures.csv from the shipped scenarios. Each KEY=VALUE change
/// applies to the scenarios that have the key.
std::vector<Verdict> reproduce(const std::vector<std::string>& changes = {});

}  // namespace baysim
