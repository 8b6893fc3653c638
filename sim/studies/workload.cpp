#include "baysim/sim/studies/workload.hpp"

#include <algorithm>
#include <chrono>
#include <set>

#include "baysim/sim/base/notices.hpp"
#include "baysim/sim/engine/model.hpp"
#include "baysim/sim/engine/simulation.hpp"
#include "baysim/sim/scenario/bay_map.hpp"
#include "baysim/sim/scenario/limits.hpp"
#include "baysim/sim/studies/cluster.hpp"
#include "baysim/world/parallel.hpp"

namespace baysim {
namespace {

GridSize grid_size_of(const Scenario& scenario, Cache& cache) {
    return *cache.get<GridSize>("size of grid", scenario.fingerprint_of(trait::sets_bay), [&] {
        Remarks unwanted;
        return std::make_shared<GridSize>(GridSize::of(read_grid(scenario, unwanted)));
    });
}

/// How many set-ups the arms and draws make of those that keys with these traits shape.
double set_ups_in(const Study& study, Traits traits) {
    std::set<std::string> among_arms;
    for (const Arm& arm : study.arms) among_arms.insert(arm.scenario.fingerprint_of(traits));
    const std::vector<std::string> drawn = study.uncertainty.keys();
    const bool is_drawn = std::any_of(drawn.begin(), drawn.end(), [&](const std::string& key) {
        return study.scenario.key(key)->is(traits);
    });
    return static_cast<double>(
        std::min<std::uint64_t>(Cache::kept, among_arms.size() * (is_drawn ? study.runs + 1 : 1)));
}

double seconds_since(std::chrono::steady_clock::time_point start) {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// From its set-up and its first year, or as much of that as two seconds allow.
double seconds_of_job(const Study& study, std::uint64_t job) {
    const auto start = std::chrono::steady_clock::now();
    if (study.lumped) {
        study.run(job);
        return seconds_since(start);
    }
    std::vector<double> drawn = study.draw(study.run_of(job));
    Simulation simulation(study.replicate(job, drawn), study.cache);
    const double set_up = seconds_since(start);
    do {
        simulation.step();
    } while (!simulation.now().opens_year() && seconds_since(start) < set_up + 2);
    const double ticks =
        static_cast<double>(simulation.now().per_year) * simulation.scenario().integer("time.years");
    return set_up + (seconds_since(start) - set_up) * ticks / static_cast<double>(simulation.now().index);
}

/// Far above what any run takes, so that work which is surely short is not timed.
double most_seconds_of_a_run(const Study& study) {
    const Scenario& scenario = study.scenario;
    const double years = scenario.integer("time.years");
    if (study.lumped || scenario.key("bay.map") == nullptr) return 1e-2 * years;
    const auto cells = static_cast<double>(grid_size_of(scenario, *study.cache).frame.size());
    const double vessels = scenario.holds("fleet.vessels") ? scenario.number("fleet.vessels") : 0;
    const double pace = std::max(1.0, scenario.number_or("time.ticks_per_year", 52) / 52);
    return 5e-6 * (cells + 100 * vessels) * pace * (years + 20);
}

void foresee_time(const Study& study, double runs) {
    constexpr std::size_t most_timed = 4;
    const double each = std::ceil(runs / static_cast<double>(thread_count()) / cluster::size());
    if (cluster::rank() > 0 || each * most_seconds_of_a_run(study) < 3600) return;
    const std::size_t timed = std::min(most_timed, study.arms.size());
    double seconds = 0;
    try {
        on_this_thread([&] {
            for (std::size_t i = 0; i < timed; ++i)
                seconds += seconds_of_job(study, study.job(i % study.runs, i * study.arms.size() / timed));
        });
    } catch (const std::runtime_error&) {
        return;  // the run itself will say why it fails
    }
    warn_if_long(each * seconds / static_cast<double>(timed));
}

// Bytes. A tally is held about three times over while it is saved or sent.
constexpr double copies_of_a_tally = 3;

double bytes_of_results(const Study& study, const Workload& load) {
    constexpr double for_a_row = 3000;
    constexpr double for_a_year_of_a_row = 2400;  // with its line of replicates.csv
    constexpr double for_a_year_of_buckets = 20 * 24;
    constexpr double most_buckets = 256;

    const double years = study.scenario.integer("time.years");
    const double buckets = study.detail >= Study::Detail::series
                               ? std::min(load.rows, most_buckets * static_cast<double>(study.arms.size()))
                               : 0;
    return load.bytes + load.rows * (for_a_row + (study.keeps_series ? years * for_a_year_of_a_row : 0)) +
           copies_of_a_tally * buckets * years * for_a_year_of_buckets;
}

double bytes_of_maps_in_a_cell(const Study& study) {
    if (study.detail < Study::Detail::final_maps) return 0;
    const GridSize size = grid_size_of(study.scenario, *study.cache);
    const auto cells = static_cast<std::size_t>(size.bay_share * static_cast<double>(size.frame.size()));
    const std::size_t counts = 1 + earlier_years(study.scenario, cells).size() +
                               (study.detail >= Study::Detail::arrival_maps ? 3 : 0);
    return copies_of_a_tally * static_cast<double>(study.arms.size() * counts * sizeof(std::uint32_t));
}

void refuse_oversized_arms(const Study& study, double results) {
    Holdings held{.for_a_cell = bytes_of_maps_in_a_cell(study),
                  .besides = results,
                  .bays = set_ups_in(study, trait::sets_bay),
                  .starts = set_ups_in(study, trait::sets_bay | trait::sets_start),
                  .solvers = set_ups_in(study, trait::sets_bay | trait::sets_spread)};
    const std::size_t at_once = std::min<std::size_t>(thread_count(), study.jobs());
    const double memory = memory_available();
    for (const Arm& arm : study.arms) {
        held.alternative = study.arms.size() > 1 ? arm.name : "";
        refuse_oversized(arm.scenario, grid_size_of(arm.scenario, *study.cache), at_once, memory, held);
    }
}

}  // namespace

void size_up(const Study& study, const Workload& load) {
    const double results = bytes_of_results(study, load);
    refuse_past_memory(results, "the results of so many runs", "make fewer, or keep less of each");
    if (!study.lumped && study.scenario.key("bay.map") != nullptr) refuse_oversized_arms(study, results);
    foresee_time(study, load.runs);
}

}  // namespace baysim
