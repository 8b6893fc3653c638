#include "baysim/sim/cli/long_work.hpp"

namespace baysim {

Command compare_command() {
    return {"compare",
            "SCENARIO",
            "Choose among strategies, over all that is not known",
            "Laissez-faire is always included, as none, and gains are measured from it. Each replicate draws "
            "the scenario's ranges, and every strategy meets the same draws and luck. The report opens with "
            "a brief of one page.",
            "baysim compare saint-brieuc --strategies densest-first,front --budget 400000 --runs 20 --out "
            "comparison",
            with_study_options(
                {{"strategies", "A,B,C",
                  "Strategies, or the scenario's variants; by default the usual rules of "
                  "thumb, all variants, fish-less and wait-5-years."},
                 {"objective", "WHAT",
                  "npv, worst-tenth, viability, or a column of the series, such as min:invaded_share, "
                  "native_catch:mean or birds>=639. By default the scenario's decision.objective."},
                 {"runs", "N", "Replicates of each.", "20"},
                 {"race", "",
                  "Only name the best, and sooner: drop each choice once it is clearly beaten. --runs is "
                  "then the most."},
                 budget_option}),
            [](const Arguments& arguments) { return conduct("compare", arguments); },
            true};
}

}  // namespace baysim
