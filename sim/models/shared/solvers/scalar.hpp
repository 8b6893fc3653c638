#pragma once

#include <functional>
#include <vector>

// Roots, maxima and integrals of a function of one number.
namespace baysim::lumped {

using Function = std::function<double(double)>;

/// `count` values from `first` to `last`.
std::vector<double> evenly(double first, double last, int count);

/// Shares from 1e-9 to 1 - 1e-9, closer together towards each end.
const std::vector<double>& share_grid();

std::vector<double> sampled(const Function& f, const std::vector<double>& points);

struct Crossing {
    double at = 0;
    bool rising = false;
};

/// Where `f` changes sign between neighbours of an ascending grid, to full precision.
std::vector<Crossing> crossings(const Function& f, const std::vector<double>& grid);

/// Where `f` is highest: the best point of an ascending grid, refined between its neighbours.
double highest(const Function& f, const std::vector<double>& grid);

/// Of a smooth function.
double integral(const Function& f, double from, double to);

}  // namespace baysim::lumped
