#include "baysim/sim/cli/long_work.hpp"

namespace baysim {

Command ensemble_command() {
    return {"ensemble",
            "SCENARIO",
            "Run many replicates, for means, quantiles and maps of risk",
            "Each replicate has its own seed, and draws the scenario's [[uncertain]] values.",
            "baysim ensemble saint-brieuc --runs 20 --out ensemble",
            with_study_options({{"runs", "N", "Replicates.", "100"}, budget_option, mixed_option}),
            [](const Arguments& arguments) { return conduct("ensemble", arguments); },
            true};
}

}  // namespace baysim
