#include <fmt/format.h>

#include "baysim/sim/models/load.hpp"
#include "baysim/sim/studies/decision/raced_comparison.hpp"
#include "baysim/sim/studies/ranking.hpp"
#include "baysim/sim/studies/runner.hpp"
#include "bench.hpp"

namespace baysim::bench {

/// The plain comparison is given the best of luck: it stops at the first multiple of four replicates that
/// names a winner, which nobody could know beforehand.
void races() {
    const Request request{"compare", 100, {}, 200'000};
    double raced = 0;
    double plain = 0;
    double whole = 0;
    for (const char* seed : {"seed=1", "seed=2", "seed=3"}) {
        const Scenario bay = load_scenario("saint-brieuc", {"bay.cell_m=200", seed});
        std::vector<std::size_t> left;
        const double own = cpu_seconds([&] { left = race_comparison(bay, request).race.left(); }, 1);

        Study study = plan_study(bay, request);
        Tally tally(study);
        std::vector<Standing> standings;
        const auto has_winner = [&] {
            standings = rank_arms(study, tally);
            return std::all_of(standings.begin() + 1, standings.end(),
                               [](const Standing& s) { return s.told_apart; });
        };
        study.runs = 0;
        double seconds = 0;
        do {
            study.runs += 4;
            seconds += cpu_seconds([&] { run_jobs(study, tally, ""); }, 1);
        } while (!has_winner() && study.runs < request.runs);
        fmt::print(
            "{}: the race leaves {}, led by {}, in {:.0f} s; {} leads {} plain replicates, in {:.0f} s\n",
            seed, left.size(), study.arms[left[0]].name, own, study.arms[standings[0].arm].name, study.runs,
            seconds);
        std::fflush(stdout);
        raced += own;
        plain += seconds;
        whole += seconds * static_cast<double>(request.runs) / static_cast<double>(study.runs);
    }
    report("Naming the best of eight, over the least plain comparison that does", raced / plain, true,
           1.0 / 3, "");
    report("The same, over one of 100 replicates", raced / whole, true, 1.0 / 3, "");
}

}  // namespace baysim::bench
