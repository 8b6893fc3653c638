#pragma once

#include <string>
#include <vector>

#include "baysim/sim/studies/study.hpp"

namespace baysim {

/// A numeric key and the interval over which it may move.
struct Bounds {
    std::string key;
    double low = 0;
    double high = 0;
    bool whole = false;

    /// The value at a share of the way along; whole numbers each get an equal part.
    double at(double share) const;
    double share_of(double value) const;
};

/// From texts of the form KEY=LOW:HIGH. Refuses, under `option`, an unknown key and bounds that are reversed
/// or out of its range.
std::vector<Bounds> read_bounds(const Scenario& scenario, const std::vector<std::string>& texts,
                                const std::string& option);

/// The arm with some keys set, which replicates then do not draw.
Arm with_values(Arm arm, const std::vector<std::string>& keys, const std::vector<double>& values);

/// The first points of Sobol's sequence in the unit cube, after its corner.
std::vector<std::vector<double>> sobol_points(std::size_t dimensions, std::size_t count);

}  // namespace baysim
