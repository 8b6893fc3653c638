#include "baysim/sim/cli/long_work.hpp"
#include "baysim/sim/report/reports.hpp"
#include "baysim/world/error.hpp"

namespace baysim {

Command run_command() {
    return {
        "run",
        "SCENARIO",
        "Run a scenario once on its map",
        "With --out it writes the yearly series, GeoTIFF maps for output.map_years, a report, and the "
        "resolved scenario, which reruns to the same bytes.",
        "baysim run saint-brieuc --set control.strategy=none --out laissez-faire",
        with_resume_options(
            {mixed_option,
             variant_option,
             {"record", "", "Also write recording.baysim into --out, for baysim-view and render to replay."},
             {"frames-per-year", "N", "Moments that a recording holds for each year.", "4"}}),
        [](const Arguments& arguments) {
            const Scenario scenario = under_variant(scenario_or_mixed(arguments), arguments);
            if (arguments.has("record") && !arguments.out())
                throw InputError("--record needs --out, where the recording goes");
            const int frames = arguments.integer("frames-per-year", {1, 8760});
            return findings_of_a_run(scenario, checkpoint_options(arguments),
                                     arguments.has("record") ? frames : 0);
        }};
}

}  // namespace baysim
