#pragma once

#include <functional>
#include <vector>

#include "baysim/world/bay.hpp"
#include "baysim/world/random.hpp"

// Slow and obvious forms of what the product does fast.
namespace baysim::plain {

/// Native biomass stored as it is, and grown cell by cell with small Runge-Kutta steps.
void grow(std::vector<double>& biomass, const std::vector<double>& capacity, double exponent);

/// The least k whose binomial distribution function passes 1 - uniform, and how near that was to the next
/// step.
struct Inverted {
    int count;
    double margin;
};
Inverted invert_binomial(int trials, double probability, double uniform);

/// One step of spread, propagule by propagule: each leaves a point of its cell, goes an exponential kernel's
/// distance, is thrown again if it misses the bay, and takes the site that it lands on if that is free.
Field scatter(const Grid& grid, const Field& invaded, double sites, double propagules_per_site, double mean_m,
              Stream& stream);

/// Shortest way by water in cells, by Dijkstra's method over every pair of cells that see each other.
std::vector<double> sea_distance(const Grid& grid, Cell from);

/// For each marked cell, the sum of the field over its patch, by flood fill.
Field patch_totals(const Grid& grid, const Field& field, float least);

/// Where larvae from a point settle in open water. Each drifts with `current` (m/s) and wanders in small
/// steps, for a time that is exponential with a mean of `seconds`, in which its diffusivity is range² /
/// seconds.
std::vector<Point> track_particles(Point start, const std::function<Point(Point)>& current, double seconds,
                                   double range_m, int count, Stream& stream);

}  // namespace baysim::plain
