#pragma once

#include <array>
#include <vector>

#include "baysim/sim/studies/forecast/evidence.hpp"

namespace baysim::forecasting {

/// Three forecasts that a statistician would try first. Each is a ridge logistic regression, fitted on every
/// pair of an earlier origin and a later record.
inline constexpr std::array<const char*, 3> baseline_names{"trend", "persistence", "distance"};

/// Whether the records have such a pair, with a find up to its origin.
bool can_fit_baselines(const std::vector<Look>& known);

/// For each baseline, the chance of a find at each of the `targets`. `known` is in order of year.
std::array<std::vector<double>, 3> baseline_chances(const std::vector<Look>& known,
                                                    const std::vector<Look>& targets);

/// The cover in a year, by one logistic curve through all the records of cover.
double cover_by_one_curve(const std::vector<Look>& known, int year);

/// From a point to the nearest find.
double km_to_a_find(const std::vector<Look>& known, Point point);

}  // namespace baysim::forecasting
