#include "baysim/sim/cli/long_work.hpp"

namespace baysim {

Command compare_command() {
    return {"compare",
            "SCENARIO",
            "Rank control strategies, on equal budgets and the same luck",
            "Laissez-faire is always included, as none, and gains are measured from it.",
            "baysim compare saint-brieuc --strategies densest-first,front --budget 400000 --runs 10 --out "
            "comparison",
            with_study_options({{"strategies", "A,B,C",
                                 "Strategies, or the scenario's variants; by default the usual rules of "
                                 "thumb and all variants."},
                                {"runs", "N", "Replicates of each.", "20"},
                                budget_option}),
            [](const Arguments& arguments) { return conduct("compare", arguments); },
            true};
}

}  // namespace baysim
