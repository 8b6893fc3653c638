#include "baysim/agents/control/appraisal.hpp"

#include <cmath>
#include <numeric>

namespace baysim {
namespace {

Forecast::State known_state(const Situation& situation) {
    const Bay& bay = situation.bay;
    const std::vector<Cell>& cells = bay.grid.bay();
    Forecast::State state{std::vector<double>(cells.size()), std::vector<double>(bay.grounds.count())};
    double room = 1e-30;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        state.cover[i] = situation.cover(cells[i]);
        const double free = situation.habitat_of(cells[i]) * (1 - state.cover[i]);
        state.native[bay.grounds.of(cells[i])] += free;
        room += free;
    }
    for (double& tonnes : state.native) tonnes *= situation.native_stock / room;
    return state;
}

std::vector<float> open_in(int year, const Situation& situation) {
    std::vector<bool> is_closed(situation.bay.grid.field_size());
    for (const Zone& zone : *situation.rules.zones) {
        if (zone.use != "close" || !zone.in_force(year)) continue;
        for (const Cell cell : zone.cells) is_closed[cell] = true;
    }
    return open_shares(situation.bay, [&](Cell cell) { return !is_closed[cell]; });
}

std::vector<Forecast::Year> years_ahead(const Situation& situation) {
    const AppraisalRules& rules = situation.rules.appraisal;
    const std::vector<Zone>& zones = *situation.rules.zones;
    const bool closes =
        std::any_of(zones.begin(), zones.end(), [](const Zone& zone) { return zone.use == "close"; });
    std::vector<Forecast::Year> years(rules.weights.size(), rules.rates);
    for (std::size_t ahead = 0; ahead < years.size(); ++ahead) {
        const int year = situation.year + static_cast<int>(ahead);
        years[ahead].open = ahead == 0 || closes ? open_in(year, situation) : years[0].open;
        years[ahead].habitat = situation.habitat;
        years[ahead].effort = situation.rules.fishing.effort_in(year).value_or(rules.effort);
        years[ahead].stock = situation.rules.fishing.stock_in(year);
    }
    return years;
}

/// Each period gets the limits of the stage at its middle. A stage that holds takes what is growing now.
std::vector<Forecast::Period> programme_ahead(const Situation& situation, const Forecast::Year& rates,
                                              const std::vector<double>& cover) {
    const ControlRules& rules = situation.rules;
    const auto cells = static_cast<double>(cover.size());
    const double covered = std::accumulate(cover.begin(), cover.end(), 0.0);
    const double growing =
        (rates.spread + rates.spread_by_fishing * rates.effort) * covered * (1 - covered / cells);
    const auto years = static_cast<int>(rules.appraisal.weights.size());
    const int longest = longest_period(rates, 16);
    // The first period is the one that these values will serve for.
    const int first = std::min({rules.appraisal.every_years, longest, years});
    std::vector<Forecast::Period> periods;
    for (int year = 0; year < years; year += periods.back().years)
        periods.push_back({year, std::min({std::max(first, 2 * year), longest, years - year})});
    for (Forecast::Period& period : periods) {
        const Stage* stage =
            rules.programme.stage_in(situation.year + period.first_year + (period.years - 1) / 2);
        if (stage == nullptr) continue;
        const Budget& budget = stage->yearly;
        const double surveys =
            rules.survey.on ? rules.survey.samples_for(budget.money) * rules.survey.cost : 0;
        period.money = std::max(budget.money - surveys, 1e-9);
        period.hours = std::min(budget.hours, most_pumping_hours(rules));
        period.lifted = std::min({budget.tonnes * cells / rules.appraisal.invader_capacity,
                                  budget.hectares / situation.bay.grid.cell_hectares()});
        if (stage->holds) period.lifted = std::min(period.lifted, growing);
    }
    // Whoever asks has work to give out now.
    periods[0].money = std::max(periods[0].money, 1e-9);
    return periods;
}

/// The values serve for some years, in which the cover changes, and the worth of a pass is not in proportion
/// to what it lifts. So a unit gets the worth that it has at the cover where the pass would just make the
/// budget.
double unit_worth(const Forecast::Guidance::Worth& worth, std::size_t i, double cost) {
    const double bar = worth.price * cost;
    const double to_make_up = bar - worth.later_price * cost + worth.setback[i];
    return to_make_up > 0 ? std::min<double>(worth.for_good[i], worth.meanwhile[i] * bar / to_make_up)
                          : worth.for_good[i];
}

Forecast::Guidance searched(const Forecast& forecast, const Forecast::State& start,
                            const AppraisalRules& rules) {
    const auto from = [&](const std::string& guess) {
        return improved(forecast, start, first_guess(guess, forecast.bay, start.cover), rules.rounds);
    };
    if (rules.first_guess != every_guess) return from(rules.first_guess);
    Forecast::Guidance best;
    double most = -HUGE_VAL;
    for (const std::string& guess : first_guesses()) {
        Forecast::Guidance guidance = from(guess);
        const double value = forecast.follow(start, guidance).value;
        if (!best.periods.empty() && !(value > most)) continue;
        most = value;
        best = std::move(guidance);
    }
    return best;
}

}  // namespace

Forecast::Dredge dredge_of(const Bay& bay, const ControlRules& rules) {
    const DredgerRules& gear = rules.dredger;
    const double tonnes = rules.appraisal.invader_capacity / static_cast<double>(bay.grid.bay().size());
    const double sown = gear.reseeding * bay.grid.cell_hectares();
    const double cost_of_km = gear.travel_cost / (gear.knots * km_per_nautical_mile);
    return {.efficiency = gear.efficiency,
            .elasticity = gear.elasticity,
            .least_cover = rules.min_cover,
            .pass_hours = gear.efficiency * tonnes / gear.full_yield,
            .pump_hours = tonnes / gear.pump_rate,
            .damage = gear.native_damage,
            .sown = sown,
            .hourly = gear.cost,
            .hop = cost_of_km * bay.grid.cell_m() / 1000,
            .handling = tonnes * gear.disposal + sown * gear.seed_cost,
            .haul = 2 * cost_of_km * std::min(1.0, tonnes / gear.hold),
            .sales = tonnes * gear.price,
            .mobilisation = gear.count * gear.mobilisation,
            .least_return = rules.least_return};
}

double most_pumping_hours(const ControlRules& rules) {
    return rules.dredger.count * std::min(rules.dredger.max_hours, rules.season.weeks() * 7 * 24);
}

std::vector<float> open_shares(const Bay& bay, const std::function<bool(Cell)>& is_open) {
    std::vector<float> shares(bay.grounds.count());
    bool all = true;
    for (Ground ground = 0; ground < shares.size(); ++ground) {
        const std::span<const Cell> cells = bay.grounds.cells(ground);
        const auto open = bay.has_port_for(cells[0]) ? std::count_if(cells.begin(), cells.end(), is_open) : 0;
        shares[ground] = static_cast<float>(open) / static_cast<float>(cells.size());
        all = all && open == std::ssize(cells);
    }
    return all ? std::vector<float>{} : shares;
}

const std::vector<std::string>& first_guesses() {
    static const std::vector<std::string> names{"cores", "cells", "outliers"};
    return names;
}

Forecast::Guidance first_guess(const std::string& name, const Bay& bay, const std::vector<double>& cover) {
    constexpr double core_m = 600;
    constexpr double neighbourhood_m = 3000;
    const std::vector<Cell>& cells = bay.grid.bay();
    const bool seeks_outliers = name == "outliers";
    Field company = bay.grid.field(1);
    if (name != "cells") {
        for (std::size_t i = 0; i < cells.size(); ++i) company[cells[i]] = static_cast<float>(cover[i]);
        company = bay.mean_around(company, seeks_outliers ? neighbourhood_m : core_m);
    }
    Forecast::Guidance guidance{std::vector<float>(cells.size())};
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const double around = 1e-4 + company[cells[i]];
        guidance.guess[i] =
            static_cast<float>(seeks_outliers ? 1 / around : (0.1 + bay.habitat_of(cells[i])) * around);
    }
    return guidance;
}

int longest_period(const Forecast::Year& rates, int at_most) {
    const double rate = rates.spread + rates.spread_by_fishing * rates.effort;
    return static_cast<int>(std::clamp(0.06 * at_most / std::max(rate, 1e-9), 1.0, 1.0 * at_most));
}

Forecast::Guidance improved(const Forecast& forecast, const Forecast::State& start,
                            Forecast::Guidance guidance, int rounds) {
    Forecast::Guidance best;
    double most = -HUGE_VAL;
    for (int round = 0; round < rounds; ++round) {
        const Forecast::Course course = forecast.follow(start, guidance);
        if (rounds > 2 && round > 0 && course.value > most) {
            most = course.value;
            best = guidance;
        }
        if (rounds > 2 && round + 1 == rounds) break;
        guidance.move_towards(forecast.look_back(course).guidance, 0.5);
    }
    return best.periods.empty() ? std::move(guidance) : std::move(best);
}

Field appraise(const Situation& situation) {
    const Bay& bay = situation.bay;
    const AppraisalRules& rules = situation.rules.appraisal;
    const Forecast::State start = known_state(situation);
    Forecast forecast{bay,           situation.dispersal,   rules.native_range.get(), rules.native_capacity,
                      rules.weights, years_ahead(situation)};
    forecast.periods = programme_ahead(situation, forecast.years[0], start.cover);
    forecast.drops = *rules.drops;
    // Ranking cells needs less precision than a run does.
    forecast.native_steps = 2 * static_cast<int>(std::clamp(std::ceil(rules.rates.growth), 1.0, 6.0));
    forecast.lives = {rules.life};
    forecast.damages = {rules.damage * bay.grid.cell_hectares()};
    forecast.skippers = rules.skippers;
    forecast.skippers.feedback = situation.rules.fishing.feedback;
    forecast.skippers.most_hours = situation.rules.fishing.most_effort;
    forecast.dredge = dredge_of(bay, situation.rules);

    const Forecast::Guidance guidance = searched(forecast, start, rules);
    const Forecast::Dredge& dredge = forecast.dredge;
    const Field& port_km = bay.port_km();
    const double weight = forecast.weight_of(forecast.periods[0]);
    Field worth = bay.grid.field();
    for (std::size_t i = 0; i < start.cover.size(); ++i) {
        const Cell cell = bay.grid.bay()[i];
        if (!std::isfinite(port_km[cell])) continue;
        // What turns up later on clean ground comes as whole foundings.
        const double cover = situation.is_target(cell) ? start.cover[i] : 1;
        const double cost = dredge.cost(dredge.share(cover) * cover, port_km[cell]);
        worth[cell] = static_cast<float>(unit_worth(guidance.periods[0], i, cost) /
                                         (weight * bay.grid.cell_hectares()));
    }
    return worth;
}

}  // namespace baysim
