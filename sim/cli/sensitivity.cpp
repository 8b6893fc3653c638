
#include "baysim/sim/cli/staged_work.hpp"
#include "baysim/sim/report/reports.hpp"

namespace baysim {
namespace {

Findings measure_sensitivity(const Arguments& arguments) {
    SensitivityRequest request{arguments.choice("method", {"tornado", "morris", "sobol"}),
                               arguments.choice("output", {"npv", "gain", "invaded-share", "native-stock"}),
                               arguments.all("vary")};
    if (arguments.has("samples"))
        request.samples = static_cast<std::size_t>(arguments.integer("samples", {2, 1e6}));
    request.lumped = arguments.has("lumped");
    request.runs = request.lumped ? 1 : static_cast<std::uint64_t>(arguments.integer("runs", {1, 1e6}));
    if (arguments.has("strategies")) request.strategies = arguments.list("strategies");
    request.all_ranges = arguments.has("all-ranges");
    request.variant = variant_of(arguments);
    const Scenario scenario = arguments.scenario();
    return in_stages("sensitivity", arguments, scenario, [&](Stages& stages) {
        const auto result = analyse_sensitivity(scenario, request, stages);
        return stages.reports() ? findings_of(result) : Findings{};
    });
}

}  // namespace

Command sensitivity_command() {
    return {
        "sensitivity",
        "SCENARIO",
        "Find which values the result, and the choice of strategy, depend on",
        "It varies the keys given, or else the [[uncertain]] ones that you declared, or else the main "
        "rates by "
        "20% either way.",
        "baysim sensitivity saint-brieuc --lumped --method sobol --samples 256 --out sensitivity",
        with_shard_options(
            {{"method", "M",
              "tornado for one key at a time, morris for screening, or sobol for shares of the variance.",
              "tornado"},
             {"vary", "KEY=LOW:HIGH", "A numeric key and its range. May be repeated.", "", true},
             {"all-ranges", "", "Vary the keys whose ranges the scenario inherits, too."},
             {"output", "WHAT",
              "npv, gain over doing nothing, or the last year's invaded-share or native-stock.", "npv"},
             {"samples", "N",
              "Morris paths, by default 10; or Sobol samples, by default 64 on the grid and 1024 lumped."},
             {"runs", "N", "Replicates at each point on the grid.", "3"},
             {"lumped", "", "Run the lumped equations and not the grid."},
             {"strategies", "A,B,C", "The choice to test; by default the scenario's strategy against none."},
             variant_option}),
        measure_sensitivity,
        true};
}

}  // namespace baysim
