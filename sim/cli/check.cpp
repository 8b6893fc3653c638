
#include "baysim/sim/cli/staged_work.hpp"
#include "baysim/sim/report/reports.hpp"

namespace baysim {
namespace {

Findings check_scenario(const Arguments& arguments) {
    const Scenario given = arguments.scenario();
    const Scenario scenario = under_variant(given, arguments);
    const std::int64_t years = arguments.has("years") ? arguments.integer("years", {1, 10'000})
                                                      : std::min(50, scenario.integer("time.years"));
    const CheckOptions options{static_cast<std::uint64_t>(arguments.integer("runs", {1, 1e6})),
                               static_cast<std::uint64_t>(arguments.integer("real-runs", {0, 1e6})),
                               arguments.all("perturb")};
    return in_stages("check", arguments, given, [&](Stages& stages) {
        const auto result = check_against_lumped(scenario.with("time.years", years), options, stages);
        return stages.reports() ? findings_of(result) : Findings{};
    });
}

}  // namespace

Command check_command() {
    return {"check",
            "SCENARIO",
            "Hold the grid to the lumped equations",
            "Runs the scenario under the lumped assumptions, with its agents acting, and exits 1 if a yearly "
            "mean is more than 1% from the lumped solution. "
            "It also reports how far the scenario as it stands is from that solution.",
            "baysim check saint-brieuc --perturb fleet.catchability=7.2e-5",
            with_shard_options(
                {{"runs", "N", "Replicates of the mixed limit.", "16"},
                 {"real-runs", "N", "Replicates of the scenario as it stands.", "4"},
                 {"years", "N", "Years to check; by default the scenario's, up to 50."},
                 {"perturb", "KEY=VALUE",
                  "Change a key on the grid alone, to see the check fail. May be repeated.", "", true},
                 variant_option}),
            check_scenario,
            true};
}

}  // namespace baysim
