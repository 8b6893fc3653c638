#include "baysim/sim/cli/long_work.hpp"
#include "baysim/sim/report/reports.hpp"

namespace baysim {

Command lumped_command() {
    return {"lumped",
            "SCENARIO",
            "Solve the published equations, which know no geography",
            "Prints the trajectory under the scenario's own management, then the analysis of its model: "
            "equilibria, the optimal steady state and path, or the viability kernel.",
            "baysim lumped saint-brieuc-2006 --out lumped",
            {variant_option},
            [](const Arguments& arguments) {
                return findings_of_equations(under_variant(arguments.scenario(), arguments));
            }};
}

}  // namespace baysim
