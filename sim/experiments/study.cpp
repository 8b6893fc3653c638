#include "baysim/sim/experiments/study.hpp"

#include <algorithm>
#include <cmath>

#include "baysim/sim/engine/simulation.hpp"
#include "baysim/sim/models/model.hpp"
#include "baysim/sim/scenario/limits.hpp"
#include "baysim/world/parallel.hpp"
#include "baysim/world/random.hpp"

namespace baysim {
namespace {

void note_invaded_cells(const Simulation& simulation, RunResult& outcome) {
    const System& system = simulation.system();
    const std::vector<Cell>& cells = system.bay().grid.bay();
    const Field cover = system.layer(system.layers().front().name);
    const auto threshold = static_cast<float>(simulation.scenario().number("output.invaded_cover"));
    outcome.invaded.resize(cells.size());
    for (std::size_t i = 0; i < cells.size(); ++i) outcome.invaded[i] = cover[cells[i]] >= threshold ? 1 : 0;
    const auto year = static_cast<std::uint16_t>(simulation.now().year());
    for (std::size_t i = 0; i < outcome.arrival.size(); ++i) {
        outcome.arrival[i] = outcome.arrival[i] != 0 ? outcome.arrival[i]
                                                     : static_cast<std::uint16_t>(outcome.invaded[i] * year);
    }
}

Series run_on_grid(const Study& study, const Scenario& scenario, RunResult& outcome) {
    Simulation simulation(scenario, study.cache);
    const bool arrivals = study.detail >= Study::Detail::arrival_maps;
    if (arrivals) outcome.arrival.resize(simulation.system().bay().grid.bay().size());
    while (!simulation.finished()) {
        if (arrivals) note_invaded_cells(simulation, outcome);
        simulation.run_year();
    }
    if (study.detail >= Study::Detail::final_maps) note_invaded_cells(simulation, outcome);
    outcome.row.state_hash = simulation.state_hash();
    return simulation.series();
}

void sum_up(const Study& study, const Scenario& scenario, const Series& series, RunResult& outcome) {
    for (const std::vector<double>& year : series.rows()) {
        if (!std::all_of(year.begin(), year.end(), [](double value) { return std::isfinite(value); })) {
            throw std::runtime_error("a total is not a finite number in year " +
                                     std::to_string(std::lround(year[0])));
        }
    }
    outcome.row.npv = npv(series, scenario);
    outcome.row.control_cost = Discounting::of(scenario).present_value(series["control_cost"]);
    outcome.row.final_native_stock = series["native_stock"].back();
    outcome.row.final_invaded_share = series["invaded_share"].back();
    outcome.row.final_headline = series[scenario.model().headline.column].back();
    outcome.row.viable = is_viable(series, scenario);
    if (study.detail >= Study::Detail::series) outcome.series = series.rows();
}

}  // namespace

std::uint64_t Study::seed(std::uint64_t run) const {
    return stream_key(scenario.seed(), "replicate " + std::to_string(run)) % 100'000'000'000;
}

void Study::check() const {
    if (!lumped) refuse_oversized(scenario, std::min<std::size_t>(thread_count(), jobs()));
    for (const Arm& arm : arms) {
        arm.scenario.check();
        if (!lumped) Simulation(arm.scenario, cache).now();
    }
}

RunResult Study::run(std::uint64_t job) const {
    const Arm& arm = arms[arm_of(job)];
    const std::uint64_t own_seed = seed(run_of(job));
    RunResult outcome;
    outcome.row.job = job;
    outcome.row.drawn = uncertainty.draw(own_seed);
    try {
        Scenario replicate = arm.scenario.with("seed", static_cast<std::int64_t>(own_seed));
        const std::vector<std::string> keys = uncertainty.keys();
        for (std::size_t i = 0; i < keys.size(); ++i) {
            if (std::count(arm.fixed_keys.begin(), arm.fixed_keys.end(), keys[i]) > 0)
                outcome.row.drawn[i] = replicate.number(keys[i]);
            replicate.set(keys[i], outcome.row.drawn[i], "a drawn value");
        }
        replicate.check();
        sum_up(*this, replicate,
               lumped ? replicate.model().trajectory(replicate) : run_on_grid(*this, replicate, outcome),
               outcome);
    } catch (const std::exception& error) {
        outcome = {{job, outcome.row.drawn, error.what()}};
    }
    return outcome;
}

bool is_viable(const Series& series, const Scenario& scenario) {
    const std::size_t first =
        std::min(static_cast<std::size_t>(scenario.integer("viability.from_year")), series.years());
    for (const ViabilityLimit& limit : scenario.model().limits) {
        if (!scenario.has(limit.key)) continue;
        const double bound = scenario.number(limit.key);
        const std::vector<double> values = series[limit.column];
        for (std::size_t year = first; year <= values.size(); ++year) {
            if (limit.is_ceiling ? values[year - 1] > bound : values[year - 1] < bound) return false;
        }
    }
    return true;
}

bool has_viability_limits(const Scenario& scenario) {
    const std::vector<ViabilityLimit>& limits = scenario.model().limits;
    return std::any_of(limits.begin(), limits.end(),
                       [&](const ViabilityLimit& limit) { return scenario.has(limit.key); });
}

}  // namespace baysim
