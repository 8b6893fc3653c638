#include "baysim/sim/studies/plan/request.hpp"

#include <cmath>

#include <fmt/format.h>

namespace baysim::planning {

std::string PlanRequest::identity() const {
    return fmt::format(
        "the command plan\n--budget {}\n--total-budget {}\n--keep-effort {}\n--mixed {}\nworst tenth {}\n"
        "--worlds {}\n--iterations {}\n--runs {}\n--strategies {}\n--variant {}\n",
        budget.value_or(HUGE_VAL), total_budget.value_or(HUGE_VAL), keeps_effort, is_mixed, for_worst_tenth,
        worlds, iterations, runs, fmt::join(rivals, ","), variant);
}

}  // namespace baysim::planning
