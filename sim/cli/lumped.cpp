#include "baysim/sim/cli/command.hpp"
#include "baysim/sim/models/model.hpp"
#include "baysim/sim/output/series.hpp"
#include "baysim/sim/output/words.hpp"
#include "baysim/sim/scenario/dates.hpp"

namespace baysim {
namespace {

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
    for (const std::string& warning : doubtful_dates(scenario)) findings.warn(warning);
    findings.add(with_calendar(series.digest("Trajectory"), scenario));
    findings.add(with_calendar(series.to_table(), scenario));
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
