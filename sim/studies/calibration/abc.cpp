#include "baysim/sim/studies/calibration/abc.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <span>

#include <fmt/format.h>

#include "baysim/world/random.hpp"

namespace baysim::abc {
namespace {

constexpr std::size_t rounds = 8;

/// Normal kernels around weighted centres, cut to the cube; with no centres, the prior.
class Proposal {
public:
    Proposal(std::vector<Trial> centres, std::size_t dimensions)
        : centres_(std::move(centres)), widths_(dimensions) {
        for (std::size_t d = 0; d < dimensions; ++d) {
            double mean = 0;
            double square = 0;
            for (const Trial& centre : centres_) {
                mean += centre.weight * centre.point[d];
                square += centre.weight * centre.point[d] * centre.point[d];
            }
            widths_[d] = std::sqrt(std::max(square - mean * mean, 1e-6));
        }
        for (const Trial& centre : centres_) {
            double part = centre.weight;
            for (std::size_t d = 0; d < dimensions; ++d) {
                const double unit = widths_[d] * std::numbers::sqrt2;
                part *= (std::erf((1 - centre.point[d]) / unit) + std::erf(centre.point[d] / unit)) / 2;
            }
            inside_ += part;
        }
    }

    std::vector<double> draw(Stream stream) const {
        std::vector<double> point(widths_.size());
        if (centres_.empty()) {
            std::generate(point.begin(), point.end(), [&] { return stream.uniform(); });
            return point;
        }
        do {
            double left = stream.uniform();
            auto centre = centres_.begin();
            while (centre + 1 != centres_.end() && (left -= centre->weight) > 0) ++centre;
            for (std::size_t d = 0; d < point.size(); ++d)
                point[d] = centre->point[d] + widths_[d] * stream.normal();
        } while (
            std::any_of(point.begin(), point.end(), [](double share) { return share <= 0 || share >= 1; }));
        return point;
    }

    double density(const std::vector<double>& point) const {
        if (centres_.empty()) return 1;
        double sum = 0;
        for (const Trial& centre : centres_) {
            double part = centre.weight;
            for (std::size_t d = 0; d < point.size(); ++d) {
                const double z = (point[d] - centre.point[d]) / widths_[d];
                part *= std::exp(-z * z / 2) / (widths_[d] * std::sqrt(2 * std::numbers::pi));
            }
            sum += part;
        }
        return sum / inside_;
    }

private:
    std::vector<Trial> centres_;
    std::vector<double> widths_;
    double inside_ = 0;  // the kernels' mass within the cube
};

/// Each statistic's scatter from chance alone, judged by the difference between each run and its nearest
/// neighbour in the cube. A statistic that the values move by more than that then weighs more.
std::vector<double> scatter_among(std::span<const Trial> trials, std::size_t count) {
    std::vector<double> scatter(count);
    for (const Trial& trial : trials) {
        const Trial* nearest = &trial;
        double least = HUGE_VAL;
        for (const Trial& other : trials) {
            double gap = 0;
            for (std::size_t d = 0; d < trial.point.size(); ++d)
                gap += std::pow(trial.point[d] - other.point[d], 2);
            if (&other == &trial || gap >= least) continue;
            least = gap;
            nearest = &other;
        }
        for (std::size_t s = 0; s < count; ++s)
            scatter[s] += std::pow(trial.statistics[s] - nearest->statistics[s], 2) /
                          (2 * static_cast<double>(trials.size()));
    }
    for (double& variance : scatter) variance = std::sqrt(variance);
    return scatter;
}

void normalise(std::vector<Trial>& trials) {
    double total = 0;
    for (const Trial& trial : trials) total += trial.weight;
    for (Trial& trial : trials) trial.weight /= total;
}

void measure_distances(std::vector<Trial>& trials, const std::vector<double>& observed,
                       const std::vector<double>& scatter) {
    const auto varying = std::max<std::ptrdiff_t>(
        1, std::count_if(scatter.begin(), scatter.end(), [](double s) { return s > 0; }));
    for (Trial& trial : trials) {
        double sum = 0;
        for (std::size_t s = 0; s < observed.size(); ++s)
            sum += scatter[s] > 0 ? std::pow((trial.statistics[s] - observed[s]) / scatter[s], 2) : 0;
        trial.distance = std::sqrt(sum / static_cast<double>(varying));
    }
}

}  // namespace

std::vector<Trial> posterior(const Plan& plan, const std::vector<double>& observed, const Simulator& simulate,
                             Stages& stages, std::map<std::uint64_t, std::string>* failures) {
    std::vector<Trial> all;
    std::vector<Trial> best;
    std::vector<std::pair<Proposal, double>> proposals;  // with the number of runs drawn from each
    for (std::size_t round = 0; round < rounds; ++round) {
        const std::size_t first = plan.runs * round / rounds;
        const std::size_t count = plan.runs * (round + 1) / rounds - first;
        // Drawing around the nearer half closes in sooner; the kernels' width still covers the rest.
        best.resize(std::min(best.size(), std::max<std::size_t>(plan.keep / 2, 8)));
        normalise(best);
        proposals.emplace_back(Proposal(best, plan.dimensions), count);
        const std::string label = fmt::format("Calibrating, round {} of {}", round + 1, rounds);
        std::vector<Trial> fresh = stages.each(count, label, [&](std::uint64_t i) {
            Trial trial{
                proposals.back().first.draw(Stream(plan.seed, "calibration", first + i)), {}, first + i};
            try {
                trial.statistics = simulate(trial.point, trial.number);
            } catch (const std::exception& error) {
                trial.failure = error.what();
            }
            return trial;
        });
        for (const Trial& trial : fresh) {
            if (failures != nullptr && !trial.failure.empty()) (*failures)[trial.number] = trial.failure;
        }
        std::erase_if(fresh, [](const Trial& trial) { return trial.statistics.empty(); });
        all.insert(all.end(), fresh.begin(), fresh.end());
        if (all.empty()) continue;

        const std::size_t latest = std::clamp<std::size_t>(std::max<std::size_t>(fresh.size(), 10), 1,
                                                           std::min<std::size_t>(all.size(), 2000));
        measure_distances(all, observed, scatter_among(std::span(all).last(latest), observed.size()));
        best.resize(std::min(plan.keep, all.size()));
        std::partial_sort_copy(all.begin(), all.end(), best.begin(), best.end(),
                               [](const Trial& a, const Trial& b) {
                                   return std::tie(a.distance, a.number) < std::tie(b.distance, b.number);
                               });
        // All rounds together are one sample from the mixture of their proposals.
        for (Trial& trial : best) {
            double density = 0;
            for (const auto& [proposal, runs] : proposals) density += runs * proposal.density(trial.point);
            trial.weight = 1 / density;
        }
        normalise(best);
    }
    return best;
}

double weighted_quantile(const std::vector<double>& values, const std::vector<double>& weights,
                         double share) {
    std::vector<std::pair<double, double>> sorted;
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (weights[i] > 0) sorted.emplace_back(values[i], weights[i]);
    }
    std::sort(sorted.begin(), sorted.end());
    double left = share * std::accumulate(weights.begin(), weights.end(), 0.0) - sorted.front().second / 2;
    for (std::size_t i = 1; i < sorted.size(); ++i) {
        const double step = (sorted[i - 1].second + sorted[i].second) / 2;
        if (left <= step) return std::lerp(sorted[i - 1].first, sorted[i].first, std::max(left, 0.0) / step);
        left -= step;
    }
    return sorted.back().first;
}

}  // namespace baysim::abc
