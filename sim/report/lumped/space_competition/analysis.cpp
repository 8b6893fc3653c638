#include "baysim/sim/report/lumped/space_competition/reports.hpp"

namespace baysim::lumped {

void analyse_space_competition(const Scenario& scenario, Findings& findings) {
    report_programme(scenario, findings);
    report_equilibria(scenario, findings);
    report_optimum(scenario, findings);
    report_control_map(scenario, findings);
}

}  // namespace baysim::lumped
