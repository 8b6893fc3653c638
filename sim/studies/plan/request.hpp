#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace baysim::planning {

struct PlanRequest {
    std::optional<double> budget{};        ///< money for each year
    std::optional<double> total_budget{};  ///< a present value, to spend at any time
    bool keeps_effort = false;
    bool is_mixed = false;  ///< whether dredgers cannot aim, as in the lumped equations
    bool for_worst_tenth = false;
    std::uint64_t worlds = 8;           ///< drawn, if anything is uncertain
    int iterations = 80;                ///< the most in one search
    std::uint64_t runs = 20;            ///< on fresh seeds
    std::vector<std::string> rivals{};  ///< to run there, besides those that lead the trials
    std::string variant{};              ///< under which the plan and its rivals all run
};

}  // namespace baysim::planning
