#include "baysim/agents/control/indicators.hpp"

namespace baysim {
namespace {

/// The part of the score that a whole ground shares.
std::vector<double> ground_scores(const Situation& situation) {
    const Weights& weights = situation.rules.weights;
    const Grounds& grounds = situation.bay.grounds;
    std::vector<double> scores(grounds.count());
    const auto add = [&](double weight, const std::vector<double>& values) {
        double most = 1e-30;
        for (const double value : values) most = std::isfinite(value) ? std::max(most, value) : most;
        for (Ground ground = 0; ground < scores.size(); ++ground)
            scores[ground] += weight * std::min(values[ground] / most, 1.0);
    };
    if (weights.port_distance != 0) add(weights.port_distance, indicator::port_km(situation.bay));
    if (weights.native_value != 0) add(weights.native_value, indicator::bed_quality(situation));
    if (weights.core_distance != 0) {
        const Point core = indicator::core(situation);
        std::vector<double> distances;
        for (Ground ground = 0; ground < scores.size(); ++ground) {
            const Point centre = grounds.grid().centre(grounds.centre(ground));
            distances.push_back(std::hypot(centre.x - core.x, centre.y - core.y));
        }
        add(weights.core_distance, distances);
    }
    return scores;
}

std::vector<Cell> weighted_targets(const Situation& situation) {
    const Weights& weights = situation.rules.weights;
    const std::vector<double> by_ground = ground_scores(situation);
    const Field hectares = weights.patch_size != 0 ? indicator::patch_hectares(situation) : Field{};
    const Field downstream = weights.downstream != 0 ? indicator::downstream(situation) : Field{};
    const Field ratio = weights.value_for_money != 0 ? indicator::value_for_money(situation) : Field{};
    const double per_ratio = weights.value_for_money / indicator::largest(ratio);
    const double per_site = weights.cover / situation.sites;
    const double per_log_hectare = weights.patch_size / std::log1p(100 * situation.bay.grid.bay_km2());
    // Neighbours mostly share a patch, and so a logarithm.
    const auto score_of = [&, last_hectares = 0.0F, size_score = 0.0](Cell cell) mutable {
        if (!hectares.empty() && hectares[cell] != last_hectares) {
            last_hectares = hectares[cell];
            size_score = per_log_hectare * std::log(1.0F + last_hectares);
        }
        double score =
            by_ground[situation.bay.grounds.of(cell)] + per_site * situation.invaded[cell] + size_score;
        if (weights.edge != 0) score += weights.edge * indicator::exposure(situation, cell);
        if (!downstream.empty()) score += weights.downstream * downstream[cell];
        if (!ratio.empty()) score += per_ratio * ratio[cell];
        return score;
    };
    return best_first(situation, score_of, ScoreOn::all_threads);
}

}  // namespace

Strategy weighted_strategy() {
    return {"weighted", "The highest score under control.weights.", weighted_targets};
}

}  // namespace baysim
