#include "baysim/sim/models/space_competition/planned_forecast.hpp"

#include <numeric>

#include "baysim/agents/fleet/discards.hpp"
#include "baysim/sim/base/progress.hpp"

namespace baysim::space_competition {
namespace {

bool is_outbreak(const Section& event) { return event.has("paint") && event.text("paint") == "outbreak"; }

Scenario without_luck(const Scenario& scenario, Cache& cache) {
    return without_drawn_seas(scenario, cache).with("grid.stochastic", false).with("native.noise", 0.0);
}

Simulation from_the_start(const Scenario& scenario, const std::shared_ptr<Cache>& cache) {
    for (const Section& event : scenario.entries("events")) {
        if (is_outbreak(event))
            event.refuse(
                "paint",
                "a forecast cannot follow an outbreak that is painted in later; put it in the starting map");
    }
    return Simulation(without_luck(scenario, *cache), cache);
}

/// Outbreaks that are still to be painted are not foreseen.
Simulation from_now(const Scenario& scenario, Cache& cache, const Fishery& bay, Tick now) {
    Scenario unforeseen = without_luck(scenario, cache);
    for (const Section& event : scenario.entries("events")) {
        if (is_outbreak(event)) unforeseen.unset(event.prefix() + "paint");
    }
    Simulation simulation(unforeseen, {&cache, [](Cache* /*borrowed*/) {}});
    if (now.index > 0) simulation.take_over(bay, now);
    while (!simulation.now().opens_year()) simulation.step();
    return simulation;
}

/// One run's hours in a ground are partly luck, and uneven fishing spares more of the stock than even
/// fishing. So each year's hours are shared out as in the eleven years about it, among the grounds fished in
/// that year.
void average_out_luck(std::vector<Forecast::Year>& years) {
    const std::vector<Forecast::Year> as_run = years;
    for (std::size_t year = 0; year < years.size(); ++year) {
        std::vector<float>& hours = years[year].hours;
        const double total = std::accumulate(hours.begin(), hours.end(), 0.0);
        for (std::size_t other = year < 5 ? 0 : year - 5; other < std::min(year + 6, years.size()); ++other) {
            for (std::size_t ground = 0; ground < hours.size() && other != year; ++ground)
                hours[ground] += hours[ground] > 0 ? as_run[other].hours[ground] : 0;
        }
        const double pooled = std::accumulate(hours.begin(), hours.end(), 1e-300);
        for (float& own : hours) own = static_cast<float>(own * total / pooled);
    }
}

}  // namespace

PlannedForecast::PlannedForecast(const Scenario& scenario, const std::shared_ptr<Cache>& cache)
    : PlannedForecast(from_the_start(scenario, cache), true) {}

PlannedForecast::PlannedForecast(const Scenario& scenario, Cache& cache, const Fishery& bay, Tick now)
    : PlannedForecast(from_now(scenario, cache, bay, now), false) {}

PlannedForecast::PlannedForecast(Simulation simulation, bool shows_progress)
    : run(std::move(simulation)),
      forecast{fishery().bay(), fishery().spreading().invader, fishery().spreading().native.get(),
               run.scenario().number("native.capacity")} {
    const Scenario& scenario = run.scenario();
    const Fishery& bay = fishery();
    const Grounds& grounds = bay.bay().grounds;
    for (const Cell cell : grounds.grid().bay()) start.cover.push_back(bay.seabed().cover(cell));
    for (Ground ground = 0; ground < grounds.count(); ++ground)
        start.native.push_back(bay.seabed().native_in(ground));
    forecast.drops = expected_drops(bay.bay(), bay.fleet().rules());

    for (Tick month{0, 12}; month.year() == 1; ++month.index)
        forecast.months.push_back(bay.fleet().rules().season.share_in(month));

    const Discounting discounting = Discounting::of(scenario);
    const Tick first = run.now();
    const int years = scenario.integer("time.years") - first.year() + 1;
    int steps_per_year = 1;
    Progress progress("Planning", shows_progress ? static_cast<std::size_t>(years) : 0);
    run.watch();
    while (!run.finished()) {
        do {
            const Tick tick = run.now();
            run.step();
            const auto time =
                static_cast<float>((static_cast<double>(tick.index - first.index) + 0.5) * tick.years());
            for (const auto& [cell, share] : bay.campaign().last_passes())
                forecast.passes.push_back({time, cell, share});
        } while (!run.now().opens_year());
        const std::vector<double> hours = grounds.totals(bay.fleet().logbook().hours);
        Forecast::Year& year = forecast.years.emplace_back(bay.rates());
        year.hours.assign(hours.begin(), hours.end());
        forecast.lives.push_back(bay.invader().life);
        forecast.damages.push_back(bay.damage() * grounds.grid().cell_hectares());
        forecast.weights.push_back(discounting.weight(forecast.years.size()));
        run_revenue += forecast.weights.back() *
                       (year.price * run.series()["native_catch"].back() - bay.last_year().damage);
        steps_per_year =
            std::max(steps_per_year,
                     InvasionRules{year.spread, 0, bay.invader().steps_per_year, bay.invader().life}.steps_in(
                         run.now().per_year));
        progress.advance();
    }
    average_out_luck(forecast.years);
    forecast.steps = years * steps_per_year;
    forecast.native_steps = (12 + steps_per_year - 1) / steps_per_year;
}

PlannedForecast::Value PlannedForecast::appraise() const {
    Forecast::Marginal marginal = forecast.marginal(start);
    const Grid& grid = forecast.bay.grid;
    for (const Cell cell : grid.bay())
        marginal.by_cover[cell] = static_cast<float>(-marginal.by_cover[cell] / grid.cell_hectares());
    return {std::move(marginal.by_cover), marginal.revenue};
}

}  // namespace baysim::space_competition
