#include "baysim/sim/studies/sensitivity/indices.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "baysim/sim/studies/bounds.hpp"
#include "baysim/world/random.hpp"

namespace baysim {

std::vector<MorrisEffect> morris_effects(const Response& response, std::size_t inputs, std::size_t paths,
                                         std::uint64_t seed) {
    Stream stream(seed, "morris");
    std::vector<std::vector<double>> points;
    std::vector<std::size_t> moved;
    for (std::size_t path = 0; path < paths; ++path) {
        // The levels are the middles of four equal parts, since a distribution may have no ends.
        std::vector<double> point(inputs);
        for (double& share : point) share = (stream.below(4) + 0.5) / 4;
        std::vector<std::size_t> order(inputs);
        std::iota(order.begin(), order.end(), 0);
        for (std::size_t i = inputs; i > 1; --i) std::swap(order[i - 1], order[stream.below(i)]);
        points.push_back(point);
        for (const std::size_t input : order) {
            point[input] += point[input] < 0.5 ? 0.5 : -0.5;
            points.push_back(point);
            moved.push_back(input);
        }
    }
    const std::vector<double> values = response(points);
    std::vector<std::vector<double>> effects(inputs);
    for (std::size_t move = 0; move < moved.size(); ++move) {
        const std::size_t before = move + move / inputs;
        const std::size_t input = moved[move];
        effects[input].push_back((values[before + 1] - values[before]) /
                                 (points[before + 1][input] - points[before][input]));
    }
    std::vector<MorrisEffect> result;
    for (std::vector<double>& own : effects) {
        const Estimate signed_effect = Estimate::of(own);
        for (double& effect : own) effect = std::abs(effect);
        result.push_back({signed_effect.mean, Estimate::of(own), signed_effect.sd});
    }
    return result;
}

std::vector<SobolIndex> sobol_indices(const Response& response, std::size_t inputs, std::size_t samples,
                                      std::uint64_t seed) {
    // Each sample is a point A, a point B, and A with each input in turn taken from B.
    std::vector<std::vector<double>> points;
    for (const std::vector<double>& pair : sobol_points(2 * inputs, samples)) {
        const auto middle = pair.begin() + static_cast<std::ptrdiff_t>(inputs);
        points.emplace_back(pair.begin(), middle);
        points.emplace_back(middle, pair.end());
        for (std::size_t input = 0; input < inputs; ++input)
            points.emplace_back(pair.begin(), middle)[input] = pair[inputs + input];
    }
    std::vector<double> values = response(points);
    if (std::all_of(values.begin(), values.end(), [&](double value) { return value == values[0]; }))
        return {};
    const double mean = Estimate::of(values).mean;
    for (double& value : values) value -= mean;

    const auto estimate = [&](const std::vector<std::size_t>& chosen, std::size_t input) {
        double sum = 0;
        double squares = 0;
        double first = 0;
        double total = 0;
        for (const std::size_t sample : chosen) {
            const double* own = &values[sample * (inputs + 2)];
            sum += own[0] + own[1];
            squares += own[0] * own[0] + own[1] * own[1];
            first += own[1] * (own[2 + input] - own[0]);
            total += (own[0] - own[2 + input]) * (own[0] - own[2 + input]) / 2;
        }
        const double spread =
            std::max(squares / 2 - sum * sum / (4 * static_cast<double>(chosen.size())), 1e-300);
        return std::pair(first / spread, total / spread);
    };
    std::vector<SobolIndex> indices;
    std::vector<std::size_t> chosen(samples);
    for (std::size_t input = 0; input < inputs; ++input) {
        Stream stream(seed, "bootstrap");
        Sketch firsts;
        Sketch totals;
        for (int resample = 0; resample < 250; ++resample) {
            for (std::size_t& sample : chosen) sample = stream.below(samples);
            const auto [first, total] = estimate(chosen, input);
            firsts.add(first);
            totals.add(total);
        }
        std::iota(chosen.begin(), chosen.end(), 0);
        const auto [first, total] = estimate(chosen, input);
        indices.push_back({{first, NAN, firsts.quantile(0.025), firsts.quantile(0.975)},
                           {total, NAN, totals.quantile(0.025), totals.quantile(0.975)}});
    }
    return indices;
}

}  // namespace baysim
