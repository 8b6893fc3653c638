#include <cfloat>

#include "baysim/agents/control/indicators.hpp"
#include "baysim/world/fields.hpp"

namespace baysim {
namespace {

Field distances_from(const Grid& grid, Point place) {
    const Frame& frame = grid.frame();
    const auto column = static_cast<float>((place.x - frame.north_west.x) / frame.cell_m - 0.5);
    const auto row = static_cast<float>((frame.north_west.y - place.y) / frame.cell_m - 0.5);
    return grid.field_by_rows([&](int number, float* distances) {
        const Run span = grid.span(number);
        const float first = static_cast<float>(grid.column(span.first)) - column;
        const float down = static_cast<float>(number) - row;
        // Four at a time, which the compiler makes one vector. The row has slack beyond it.
        for (int start = 0; start < static_cast<int>(span.length); start += 4) {
            float* const four = distances + start;
            for (int i = 0; i < 4; ++i) {
                const float across = first + static_cast<float>(start + i);
                four[i] = std::sqrt(across * across + down * down);
            }
        }
    });
}

/// The part of the score that comes from maps of the whole bay, each with its largest value as 1.
Field mapped_scores(const Situation& situation) {
    const Weights& weights = situation.rules.weights;
    const Grid& grid = situation.bay.grid;
    Field scores = grid.field();
    const auto add = [&](double weight, const Field& values) {
        const float most = fields::largest(values, 1e-30F, FLT_MAX);
        fields::add_capped(values, most, static_cast<float>(weight / most), scores);
    };
    if (weights.port_distance != 0) add(weights.port_distance, situation.bay.port_km());
    if (weights.native_value != 0) add(weights.native_value, indicator::beds(situation));
    if (weights.core_distance != 0)
        add(weights.core_distance, distances_from(grid, indicator::core(situation)));
    if (weights.downstream != 0) add(weights.downstream, indicator::downstream(situation));
    return scores;
}

std::vector<Cell> weighted_targets(const Situation& situation) {
    const Weights& weights = situation.rules.weights;
    const Field mapped = mapped_scores(situation);
    const Field hectares = weights.patch_size != 0 ? indicator::patch_hectares(situation) : Field{};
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
        double score = mapped[cell] + per_site * situation.invaded[cell] + size_score;
        if (weights.edge != 0) score += weights.edge * indicator::exposure(situation, cell);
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
