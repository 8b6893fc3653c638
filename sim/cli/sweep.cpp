#include "baysim/sim/cli/long_work.hpp"

namespace baysim {

Command sweep_command() {
    return {
        "sweep",
        "SCENARIO",
        "Run every combination of some keys' values",
        "All combinations use the same seeds. sweep.csv has a row for each combination, and runs.csv one for "
        "each run.",
        "baysim sweep saint-brieuc --vary control.start_year=1:16:5 --runs 4 --out start-year",
        with_study_options({{"vary", "KEY=VALUES",
                             "A key with a list a,b,c or a range FROM:TO:STEP. May be repeated.", "", true},
                            {"table", "FILE",
                             "A table with a column for each of some keys, and a row for each set of values "
                             "to run. A column called name labels them."},
                            {"strategies", "A,B,C", "Also vary the strategy or variant."},
                            {"runs", "N", "Replicates of each combination.", "10"},
                            {"lumped", "", "Run the lumped equations and not the grid."},
                            budget_option}),
        [](const Arguments& arguments) { return conduct("sweep", arguments); },
        true};
}

}  // namespace baysim
