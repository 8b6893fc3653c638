#include "baysim/sim/cli/long_work.hpp"
#include "baysim/sim/experiments/single_run.hpp"

namespace baysim {

Command run_command() {
    return {"run",
            "SCENARIO",
            "Run a scenario once on its map",
            "With --out it writes the yearly series, GeoTIFF maps for output.map_years, a report, and the "
            "resolved scenario, which reruns to the same bytes.",
            "baysim run saint-brieuc --set control.strategy=none --out laissez-faire",
            with_resume_options({mixed_option}),
            [](const Arguments& arguments) {
                const Scenario scenario = scenario_or_mixed(arguments);
                return run_once(scenario, checkpoint_options(arguments, scenario));
            }};
}

}  // namespace baysim
