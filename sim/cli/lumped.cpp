#include <algorithm>

#include "baysim/sim/cli/command.hpp"
#include "baysim/sim/models/model.hpp"
#include "baysim/sim/output/series.hpp"
#include "baysim/sim/output/words.hpp"

namespace baysim {
namespace {

/// A model without an invader or a programme shows its own columns in the place of theirs.
Table trajectory_digest(const Series& series) {
    Table table = series.digest("Trajectory");
    const auto is_idle = [&](const std::string& name) {
        const std::vector<double> values = series[name];
        return std::all_of(values.begin(), values.end(), [](double value) { return value == 0; });
    };
    for (const char* name : {"invader_stock", "invaded_share", "invader_removed", "control_cost"}) {
        if (is_idle(name)) table.columns[series.index(name)].label.clear();
    }
    if (is_idle("control_effort") && !is_idle("invader_removed"))
        table.columns[series.index("invader_removed")].label = "Invader catch";
    if (!is_idle("invader_stock")) return table;
    for (std::size_t c = 0; c < table.columns.size(); ++c) {
        if (c > series.index("net_benefit") || c == series.index("fishing_effort"))
            table.columns[c] = series.columns()[c];
    }
    return table;
}

Findings solve_lumped(const Arguments& arguments) {
    const Scenario scenario = arguments.scenario();
    const Series series = scenario.model().trajectory(scenario);
    Findings findings{scenario.text("name") + ": the lumped equations"};
    findings.summary = {{"name", scenario.text("name")},
                        {"model", scenario.model().name},
                        {"years", series.years()},
                        {"npv", npv(series, scenario)}};
    findings.answer("The net present value over " + std::to_string(series.years()) + " years is " +
                    money(npv(series, scenario), scenario.text("currency")) + ".");
    findings.add(trajectory_digest(series));
    findings.add(series.to_table());
    if (scenario.model().analyse) scenario.model().analyse(scenario, findings);
    return findings;
}

}  // namespace

Command lumped_command() {
    return {"lumped",
            "SCENARIO",
            "Solve the published equations, which know no geography",
            "Prints the trajectory under the scenario's own management, then the analysis of its model: "
            "equilibria, the optimal steady state and path, or the viability kernel.",
            "baysim lumped saint-brieuc-2006 --out lumped",
            {},
            solve_lumped};
}

}  // namespace baysim
