#include "baysim/sim/studies/study.hpp"

#include <algorithm>
#include <cmath>

#include "baysim/sim/engine/anchoring.hpp"
#include "baysim/sim/engine/model.hpp"
#include "baysim/sim/engine/simulation.hpp"
#include "baysim/sim/scenario/limits.hpp"
#include "baysim/world/parallel.hpp"

namespace baysim {
namespace {

void note_invaded_cells(const Simulation& simulation, RunResult& result) {
    const System& system = simulation.system();
    const std::vector<Cell>& cells = system.bay().grid.bay();
    const Field cover = system.layer(system.layers().front().name);
    const auto threshold = static_cast<float>(simulation.scenario().number("output.invaded_cover"));
    result.invaded.resize(cells.size());
    for (std::size_t i = 0; i < cells.size(); ++i) result.invaded[i] = cover[cells[i]] >= threshold ? 1 : 0;
    const auto year = static_cast<std::uint16_t>(simulation.now().year());
    for (std::size_t i = 0; i < result.arrival.size(); ++i) {
        result.arrival[i] =
            result.arrival[i] != 0 ? result.arrival[i] : static_cast<std::uint16_t>(result.invaded[i] * year);
    }
}

Series run_on_grid(const Study& study, const Scenario& scenario, RunResult& result) {
    Simulation simulation(scenario, study.cache);
    const bool arrivals = study.detail >= Study::Detail::arrival_maps;
    if (arrivals) result.arrival.resize(simulation.system().bay().grid.bay().size());
    while (!simulation.finished()) {
        if (arrivals) note_invaded_cells(simulation, result);
        simulation.run_year();
    }
    if (study.detail >= Study::Detail::final_maps) note_invaded_cells(simulation, result);
    result.row.state_hash = simulation.state_hash();
    result.row.shortfall = simulation.system().shortfall();
    return simulation.series();
}

Scenario on_anchors_of(const Scenario& belief, const Arm& arm, Cache& cache) {
    Scenario action = arm.scenario;
    hold_anchors(with_anchors(belief, cache), action, arm.fixed_keys);
    return action;
}

void sum_up(const Study& study, const Scenario& scenario, const Series& series, RunResult& result) {
    for (const std::vector<double>& year : series.rows()) {
        if (!std::all_of(year.begin(), year.end(), [](double value) { return std::isfinite(value); })) {
            throw std::runtime_error("a total is not a finite number in year " +
                                     std::to_string(std::lround(year[0])));
        }
    }
    result.row.npv = npv(series, scenario);
    result.row.control_cost = Discounting::of(scenario).present_value(series["control_cost"]);
    result.row.final_native_stock = series["native_stock"].back();
    result.row.final_invaded_share = series["invaded_share"].back();
    result.row.final_headline = series[scenario.model().headline.column].back();
    if (series.has(extent_column)) result.row.final_extent = series[extent_column].back();
    result.row.viable = is_viable(series, scenario);
    if (study.detail >= Study::Detail::series) result.series = series.rows();
}

}  // namespace

std::uint64_t Study::seed(std::uint64_t run) const {
    return derived_seed(scenario, "replicate " + std::to_string(run));
}

void Study::check() const {
    if (!lumped) refuse_oversized(scenario, std::min<std::size_t>(thread_count(), jobs()));
    for (const Arm& arm : arms) {
        arm.scenario.check();
        if (!lumped) Simulation(on_anchors_of(scenario, arm, *cache), cache).now();
    }
}

Scenario Study::replicate(std::uint64_t job, std::vector<double>& drawn) const {
    Arm arm = arms[arm_of(job)];
    std::vector<std::string> keys = uncertainty.keys();
    std::vector<double> believed = drawn;
    arm.scenario.set("seed", static_cast<std::int64_t>(seed(run_of(job))));
    for (std::size_t i = 0; i < keys.size(); ++i) {
        if (std::count(arm.fixed_keys.begin(), arm.fixed_keys.end(), keys[i]) > 0)
            drawn[i] = arm.scenario.number(keys[i]);
        arm.scenario.set(keys[i], drawn[i], "a drawn value");
    }
    arm.scenario.check();
    if (lumped) return arm.scenario;
    for (const std::string& key : arm.believed_keys) {
        keys.push_back(key);
        believed.push_back(arm.scenario.number(key));
    }
    return on_anchors_of(with_belief(scenario, keys, believed, "a drawn value"), arm, *cache);
}

RunResult Study::run(std::uint64_t job) const {
    RunResult result;
    result.row.job = job;
    result.row.drawn = uncertainty.draw(seed(run_of(job)));
    try {
        const Scenario own = replicate(job, result.row.drawn);
        sum_up(*this, own, lumped ? own.model().trajectory(own) : run_on_grid(*this, own, result), result);
    } catch (const std::exception& error) {
        result = {{job, result.row.drawn, error.what()}};
    }
    return result;
}

bool is_viable(const Series& series, const Scenario& scenario) {
    const std::size_t first =
        std::min(static_cast<std::size_t>(scenario.year("viability.from_year")), series.years());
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
