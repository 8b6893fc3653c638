#include "baysim/sim/models/shared/solvers/scalar.hpp"

#include <algorithm>
#include <cmath>

#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/toms748_solve.hpp>

#include "baysim/world/elementary.hpp"

namespace baysim::lumped {

std::vector<double> evenly(double first, double last, int count) {
    std::vector<double> values;
    values.reserve(static_cast<std::size_t>(count));
    for (int i = 0; i < count; ++i) values.push_back(std::lerp(first, last, i / (count - 1.0)));
    return values;
}

const std::vector<double>& share_grid() {
    static const std::vector<double> grid =
        sampled([](double odds) { return 1 / (1 + elementary::exp(-odds)); },
                evenly(elementary::log(1e-9), elementary::log(1e9), 1001));
    return grid;
}

std::vector<double> sampled(const Function& f, const std::vector<double>& points) {
    std::vector<double> values(points.size());
    std::transform(points.begin(), points.end(), values.begin(), f);
    return values;
}

std::vector<Crossing> crossings(const Function& f, const std::vector<double>& grid) {
    const std::vector<double> values = sampled(f, grid);
    std::vector<Crossing> found;
    for (std::size_t i = 1; i < grid.size(); ++i) {
        if (!std::isfinite(values[i - 1] + values[i]) || (values[i - 1] > 0) == (values[i] > 0)) continue;
        std::uintmax_t most_steps = 200;
        const auto [low, high] =
            boost::math::tools::toms748_solve(f, grid[i - 1], grid[i], values[i - 1], values[i],
                                              boost::math::tools::eps_tolerance<double>(), most_steps);
        found.push_back({(low + high) / 2, values[i] > 0});
    }
    return found;
}

double highest(const Function& f, const std::vector<double>& grid) {
    const std::vector<double> values = sampled(f, grid);
    const auto best =
        static_cast<std::size_t>(std::max_element(values.begin(), values.end()) - values.begin());
    const double low = grid[best > 0 ? best - 1 : 0];
    const double high = grid[std::min(best + 1, grid.size() - 1)];
    // Brent's tolerance has an absolute part, so the search runs over a unit interval.
    const auto [where, depth] = boost::math::tools::brent_find_minima(
        [&](double t) { return -f(std::lerp(low, high, t)); }, 0.0, 1.0, 26);
    return -depth > values[best] ? std::lerp(low, high, where) : grid[best];
}

double integral(const Function& f, double from, double to) {
    return from == to ? 0
                      : boost::math::quadrature::gauss_kronrod<double, 31>::integrate(f, from, to, 12, 1e-11);
}

}  // namespace baysim::lumped
