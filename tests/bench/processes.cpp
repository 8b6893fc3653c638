#include <array>
#include <cmath>

#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "baysim/sim/engine/simulation.hpp"
#include "baysim/sim/models/load.hpp"
#include "baysim/sim/models/space_competition/planned_forecast.hpp"
#include "baysim/sim/studies/designs.hpp"
#include "baysim/sim/studies/runner.hpp"
#include "baysim/world/parallel.hpp"
#include "bench.hpp"

namespace baysim::bench {
namespace {

/// Work in a forked process, which gives back one number.
class Child {
public:
    explicit Child(const std::function<double()>& work) {
        if (pipe(pipe_.data()) != 0 || (process_ = fork()) < 0)
            throw std::runtime_error("cannot start a process");
        if (process_ == 0) {
            const double value = work();
            _exit(write(pipe_[1], &value, sizeof value) == sizeof value ? 0 : 1);
        }
        close(pipe_[1]);
    }

    double result() {
        double value = 0;
        const bool given = read(pipe_[0], &value, sizeof value) == sizeof value;
        close(pipe_[0]);
        waitpid(process_, nullptr, 0);
        if (!given) throw std::runtime_error("a process failed");
        return value;
    }

private:
    std::array<int, 2> pipe_{};
    pid_t process_ = 0;
};

/// Throughput of one process on two threads over that of two processes on one each; the best of three tries
/// of each.
void compare_with_processes(const std::string& what, double target, const std::function<void()>& work) {
    const auto timed = [&](int threads) {
        return [&work, threads] {
            const ThreadLimit limit(threads);
            return wall_seconds(work);
        };
    };
    double apart = HUGE_VAL;
    double together = HUGE_VAL;
    for (int repeat = 0; repeat < 3; ++repeat) {
        Child first(timed(1));
        Child second(timed(1));
        apart = std::min(apart, (first.result() + second.result()) / 2);
        together = std::min(together, Child(timed(2)).result());
    }
    report(what, apart / 2 / together, false, target,
           fmt::format("{:.2f} s, and {:.2f} s for each process", together, apart));
}

}  // namespace

double peak_bytes(const std::function<void()>& work) {
    return Child([&] {
               work();
               rusage usage{};
               getrusage(RUSAGE_SELF, &usage);
               return 1024 * static_cast<double>(usage.ru_maxrss);
           })
        .result();
}

void threads() {
    // The set-up is made once, without threads, and each fork starts from it.
    std::optional<Study> study;
    on_this_thread([&] {
        study.emplace(plan_study(load_scenario("saint-brieuc", {"uncertain=none"}), {"ensemble", 40}));
    });
    compare_with_processes("An ensemble on two threads over two processes", 0.95,
                           [&] { run_study(*study, ""); });

    std::optional<Simulation> large;
    on_this_thread([&] { large.emplace(load_scenario("saint-brieuc", square_bay(8e6, 20))); });
    compare_with_processes("8 million cells on two threads over two processes", 0.85, [&] { large->run(); });

    // The same fleet catches as large a share of a bay a hundred times the size, so its tows are that much
    // longer.
    on_this_thread([&] {
        large.emplace(load_scenario("saint-brieuc", square_bay(8e6, 3)).with("fleet.catchability", 7.05e-5));
    });
    compare_with_processes("The same, fished as hard as Saint-Brieuc", 0.8, [&] { large->run(); });
}

void ages() {
    // The same bay and fleet under either structure. Saint-Brieuc has 81,000 cells.
    const auto bay = [](double cells, int years, bool has_ages) {
        std::vector<std::string> changes =
            cells > 81'000 ? square_bay(cells, years) : std::vector<std::string>{};
        if (!has_ages) return load_scenario("saint-brieuc", changes);
        std::erase_if(changes,
                      [](const std::string& change) { return change.starts_with("native.capacity"); });
        changes.insert(changes.end(),
                       {"native.structure=ages", fmt::format("ages.unfished_recruits={}", 1130 * cells)});
        return load_scenario("saint-brieuc", changes);
    };
    for (const double cells : {81'000.0, 1e6, 8e6}) {
        const auto peak = [&](bool has_ages) {
            return peak_bytes([&] { Simulation(bay(cells, 2, has_ages)).run(); });
        };
        const double of_biomass = peak(false);
        report(fmt::format("Memory of ten ages over biomass, {:g} cells", cells), peak(true) / of_biomass,
               true, 2, fmt::format("{:.0f} MB for biomass", of_biomass / 1e6));
    }
    for (const double cells : {81'000.0, 1e6}) {
        const auto seconds = [&](bool has_ages) {
            return Child([&] { return run_seconds(bay(cells, 20, has_ages)); }).result();
        };
        const double of_biomass = seconds(false);
        report(fmt::format("Time of ten ages over biomass, {:g} cells", cells), seconds(true) / of_biomass,
               true, 3, fmt::format("{:.3f} s for biomass", of_biomass));
    }
}

void memory() {
    const auto peak_of_run = [](double cells, int years) {
        return peak_bytes([&] { Simulation(load_scenario("saint-brieuc", square_bay(cells, years))).run(); });
    };
    const double large = peak_of_run(8e6, 3);
    report("Bytes for each cell of 8 million, at the peak", large / 8e6, true, 48,
           fmt::format("{:.0f} MB for the whole process", large / 1e6));
    const double usual = peak_of_run(81'000, 50);
    report("Memory for ten times the years", peak_of_run(81'000, 500) / usual, true, 1.05,
           fmt::format("{:.0f} MB at the usual size", usual / 1e6));
    const auto peak_of_priority = [](int years) {
        return peak_bytes([&] {
            const space_competition::PlannedForecast plan(
                load_scenario("saint-brieuc", {fmt::format("time.years={}", years)}));
            plan.forecast.marginal(plan.start);
        });
    };
    report("A priority map's memory for four times the ticks", peak_of_priority(200) / peak_of_priority(50),
           true, 2, "");
    const auto peak_of_ensemble = [](std::uint64_t runs) {
        return peak_bytes([&] {
            run_study(plan_study(load_scenario("saint-brieuc", {"time.years=2"}), {"ensemble", runs}), "");
        });
    };
    report("Memory for ten times the runs", peak_of_ensemble(1000) / peak_of_ensemble(100), true, 1.05, "");
}

}  // namespace baysim::bench
