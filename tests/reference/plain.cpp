#include "reference/plain.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace baysim::plain {

void grow(std::vector<double>& biomass, const std::vector<double>& capacity, double exponent) {
    const double room = std::accumulate(capacity.begin(), capacity.end(), 0.0);
    const auto moved = [&](const std::vector<double>& at, double step) {
        const double stock = std::accumulate(at.begin(), at.end(), 0.0);
        std::vector<double> next = biomass;
        for (std::size_t i = 0; i < next.size(); ++i) next[i] += step * stock / room * (capacity[i] - at[i]);
        return next;
    };
    const int steps = 40;
    for (int step = 0; step < steps; ++step)
        biomass = moved(moved(biomass, exponent / steps / 2), exponent / steps);
}

Inverted invert_binomial(int trials, double probability, double uniform) {
    double tail = 1;
    double margin = 1;
    for (int k = 0; k < trials; ++k) {
        tail -= std::exp(std::lgamma(trials + 1) - std::lgamma(k + 1) - std::lgamma(trials - k + 1) +
                         k * std::log(probability) + (trials - k) * std::log1p(-probability));
        margin = std::min(margin, std::abs(uniform - tail));
        if (uniform >= tail) return {k, margin};
    }
    return {trials, margin};
}

Field scatter(const Grid& grid, const Field& invaded, double sites, double propagules_per_site, double mean_m,
              Stream& stream) {
    Field after = invaded;
    for (const Cell source : grid.bay()) {
        for (auto left = static_cast<int>(stream.poisson(invaded[source] * propagules_per_site)); left > 0;) {
            const double distance = -mean_m / 2 * (std::log(stream.uniform()) + std::log(stream.uniform()));
            const double bearing = 2 * std::numbers::pi * stream.uniform();
            const Point from = grid.centre(source);
            const auto target = grid.cell_at(
                {from.x + (stream.uniform() - 0.5) * grid.cell_m() + distance * std::cos(bearing),
                 from.y + (stream.uniform() - 0.5) * grid.cell_m() + distance * std::sin(bearing)});
            if (!target || !grid.in_bay(*target)) continue;
            --left;
            if (stream.uniform() * sites > after[*target]) after[*target] += 1;
        }
    }
    return after;
}

std::vector<double> sea_distance(const Grid& grid, Cell from) {
    const auto is_clear = [&](Cell a, Cell b) {
        const double across = grid.column(b) - grid.column(a);
        const double down = grid.row(b) - grid.row(a);
        const auto steps = static_cast<int>(std::max(std::abs(across), std::abs(down)));
        for (int step = 1; step < steps; ++step) {
            if (!grid.is_water(
                    grid.cell(grid.column(a) + static_cast<int>(std::lround(across * step / steps)),
                              grid.row(a) + static_cast<int>(std::lround(down * step / steps)))))
                return false;
        }
        return true;
    };
    std::vector<double> distance(grid.field_size(), HUGE_VAL);
    distance[from] = 0;
    for (std::vector<Cell> left = grid.bay(); !left.empty();) {
        const auto nearest = std::min_element(left.begin(), left.end(),
                                              [&](Cell a, Cell b) { return distance[a] < distance[b]; });
        const Cell done = *nearest;
        left.erase(nearest);
        for (const Cell cell : left) {
            const double via = distance[done] + grid.distance_m(done, cell) / grid.cell_m();
            if (via < distance[cell] && is_clear(done, cell)) distance[cell] = via;
        }
    }
    return distance;
}

Field patch_totals(const Grid& grid, const Field& field, float least) {
    Field totals = grid.field();
    for (const Cell start : grid.bay()) {
        if (field[start] < least || totals[start] > 0) continue;
        std::vector<Cell> patch{start};
        totals[start] = 1;
        double sum = 0;
        for (std::size_t i = 0; i < patch.size(); ++i) {
            sum += field[patch[i]];
            for (unsigned heading = 0; heading < 8; ++heading) {
                const Cell beside = grid.next(patch[i], heading);
                if (field[beside] < least || totals[beside] > 0) continue;
                totals[beside] = 1;
                patch.push_back(beside);
            }
        }
        for (const Cell cell : patch) totals[cell] = static_cast<float>(sum);
    }
    return totals;
}

std::vector<Point> track_particles(Point start, const std::function<Point(Point)>& current, double seconds,
                                   double range_m, int count, Stream& stream) {
    std::vector<Point> places(static_cast<std::size_t>(count), start);
    for (Point& at : places) {
        for (double left = -seconds * std::log(stream.uniform()); left > 0;) {
            const double step = std::min(left, seconds / 25);
            left -= step;
            const Point first = current(at);
            const Point middle = current({at.x + first.x * step / 2, at.y + first.y * step / 2});
            const double wander = range_m * std::sqrt(2 * step / seconds);
            at.x += middle.x * step + wander * stream.normal();
            at.y += middle.y * step + wander * stream.normal();
        }
    }
    return places;
}

}  // namespace baysim::plain
