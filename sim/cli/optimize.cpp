
#include <algorithm>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/cli/long_work.hpp"
#include "baysim/sim/report/reports.hpp"
#include "baysim/sim/studies/cluster.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

Findings optimize_scenario(const Arguments& arguments) {
    const Scenario scenario = scenario_or_mixed(arguments);
    OptimizeRequest request;
    request.free = arguments.all("free");
    request.variant = variant_of(arguments);
    request.fresh_runs = static_cast<std::uint64_t>(arguments.integer("fresh-runs", {1, 1e6}));
    if (arguments.has("budget")) request.budget = arguments.number("budget", non_negative);
    if (arguments.has("strategies")) request.strategies = arguments.list("strategies");
    for (const std::string& text :
         arguments.has("frontier") ? arguments.list("frontier") : std::vector<std::string>{}) {
        request.frontier.push_back(parse_number(text).value_or(-1));
        if (!non_negative.holds(request.frontier.back()))
            throw InputError("--frontier", "\"" + text + "\" is not a yearly budget");
    }
    std::sort(request.frontier.begin(), request.frontier.end());

    SearchOptions& search = request.search;
    const std::string usual = request.frontier.empty() ? "mean" : "least-invasion";
    const std::string objective =
        arguments.has("objective") ? arguments.choice("objective", {"mean", "worst-decile", "least-invasion"})
                                   : usual;
    search.objective = objective == "mean"           ? Objective::mean
                       : objective == "worst-decile" ? Objective::worst_decile
                                                     : Objective::least_invasion;
    search.runs = static_cast<std::uint64_t>(arguments.integer("runs", {1, 1e6}));
    search.evaluations = static_cast<std::size_t>(arguments.integer("evaluations", {1, 1e5}));
    if (arguments.has("max-cost")) search.max_cost = arguments.number("max-cost", non_negative);
    if (arguments.has("viability")) search.viability = arguments.number("viability", unit_interval);
    const Optimised result = optimize(scenario, request, checkpoint_options(arguments));
    return cluster::rank() == 0 ? findings_of(result) : Findings{};
}

}  // namespace

Command optimize_command() {
    return {
        "optimize",
        "SCENARIO",
        "Search for the best values of some keys",
        "Every candidate runs on the same seeds. The winner is then held against the built-in strategies on "
        "fresh seeds, and written as best.toml.",
        "baysim optimize saint-brieuc --free control.stages.1.tonnes=0:60000 --evaluations 12 --runs 2 "
        "--strategies densest-first --out best",
        with_resume_options(
            {{"free", "KEY=LOW:HIGH", "A numeric key to search, with its bounds. May be repeated.", "", true},
             {"objective", "WHAT",
              "mean or worst-decile net present value, or least-invasion at the end. By default mean, and "
              "least-invasion for a frontier."},
             budget_option,
             {"max-cost", "MONEY", "Most that control may cost, as a mean present value."},
             {"viability", "SHARE",
              "Least share of runs in which the scenario's viability limits must hold."},
             {"frontier", "A,B,C",
              "Search at each of these yearly budgets, and chart money spent against invasion left."},
             {"evaluations", "N", "Most candidates in a search.", "100"},
             {"runs", "N", "Replicates of each candidate.", "4"},
             {"fresh-runs", "N", "Replicates on fresh seeds.", "12"},
             {"strategies", "A,B,C", "Rivals on fresh seeds; by default all the built-in ones."},
             mixed_option,
             variant_option,
             chance_option}),
        optimize_scenario,
        true};
}

}  // namespace baysim
