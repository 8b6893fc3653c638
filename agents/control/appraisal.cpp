#include "baysim/agents/control/appraisal.hpp"

#include <cmath>

namespace baysim {

Field appraise(const Bay& bay, const Dispersal& dispersal, const AppraisalRules& rules, const Field& invaded,
               double sites, double native_stock, const Field* habitat) {
    const std::vector<Cell>& cells = bay.grid.bay();
    Forecast forecast{
        bay, dispersal,   rules.native_range.get(), rules.native_capacity, rules.weights, {rules.rates},
        {},  *rules.drops};
    forecast.years[0].habitat = habitat;
    for (Ground ground = 0; ground < bay.grounds.count(); ++ground) {
        forecast.years[0].hours.push_back(
            static_cast<float>(rules.effort * bay.grounds.size(ground) / static_cast<double>(cells.size())));
    }
    forecast.lives = {rules.life};
    forecast.damages = {rules.damage * bay.grid.cell_hectares()};
    // Ranking cells needs less precision than a run does.
    const auto years = static_cast<double>(rules.weights.size());
    const double spread = rules.rates.spread + rules.rates.spread_by_fishing * rules.effort;
    forecast.steps =
        static_cast<int>(std::clamp(std::ceil(years * spread / 0.4), std::ceil(years / 6), 12 * years));
    forecast.native_steps =
        static_cast<int>(std::ceil(years / forecast.steps * std::max(1.0, 2 * rules.rates.growth)));

    Forecast::State state{std::vector<double>(cells.size()), std::vector<double>(bay.grounds.count())};
    double room = 1e-30;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        state.cover[i] = invaded[cells[i]] / sites;
        const double free =
            (habitat != nullptr ? (*habitat)[cells[i]] : bay.habitat_of(cells[i])) * (1 - state.cover[i]);
        state.native[bay.grounds.of(cells[i])] += free;
        room += free;
    }
    for (double& tonnes : state.native) tonnes *= native_stock / room;
    Field worth = forecast.marginal(std::move(state)).by_cover;
    for (const Cell cell : cells) worth[cell] = static_cast<float>(-worth[cell] / bay.grid.cell_hectares());
    return worth;
}

ClearingCost::ClearingCost(const Bay& bay, const DredgerRules& rules, double invader_capacity)
    : port_km_(bay.port_km()),
      rules_(rules),
      tonnes_per_hectare_(invader_capacity / (100 * bay.grid.bay_km2())),
      cost_per_tonne_km_(2 / (rules.knots * km_per_nautical_mile) * rules.travel_cost / rules.hold) {}

double ClearingCost::operator()(Cell cell, double cover) const {
    if (cover <= 0 || std::isinf(port_km_[cell])) return HUGE_VAL;
    const double yield =
        std::min(rules_.pump_rate,
                 rules_.full_yield * (rules_.elasticity == 1 ? cover : std::pow(cover, rules_.elasticity)));
    const double per_tonne =
        rules_.cost / yield + cost_per_tonne_km_ * port_km_[cell] + rules_.disposal - rules_.price;
    return tonnes_per_hectare_ * per_tonne + rules_.reseeding * rules_.seed_cost;
}

}  // namespace baysim
