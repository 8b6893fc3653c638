#include "baysim/sim/base/words.hpp"
#include "baysim/sim/engine/model.hpp"
#include "baysim/sim/report/cautions.hpp"
#include "baysim/sim/report/lumped/analysis.hpp"
#include "baysim/sim/report/reporting.hpp"
#include "baysim/sim/report/reports.hpp"
#include "baysim/sim/scenario/dates.hpp"

namespace baysim {
namespace {

const std::map<std::string, void (*)(const Scenario&, Findings&)> analyses{
    {"space-competition", lumped::analyse_space_competition},
    {"interbreeding", lumped::analyse_interbreeding},
    {"replacement", lumped::analyse_replacement},
    {"discards", lumped::analyse_discards}};

}  // namespace

Findings findings_of_equations(const Scenario& scenario) {
    const Series series = scenario.model().trajectory(scenario);
    Findings findings{scenario.text("name") + ": the lumped equations"};
    findings.summary = {{"name", scenario.text("name")},
                        {"model", scenario.model().name},
                        {"years", series.years()},
                        {"npv", npv(series, scenario)}};
    findings.answer("The net present value over " + std::to_string(series.years()) + " years is " +
                    money(npv(series, scenario), scenario.text("currency")) + ".");
    for (const std::string& warning : doubtful_dates(scenario)) findings.warn(warning);
    warn_of_years_alike(findings, scenario);
    findings.add(with_calendar(series.digest("Trajectory"), scenario));
    findings.add(with_calendar(series.to_table(), scenario));
    const auto analysis = analyses.find(scenario.model().name);
    if (analysis != analyses.end()) analysis->second(scenario.model().as_lumped(scenario), findings);
    add_values(findings, scenario);
    return findings;
}

}  // namespace baysim
