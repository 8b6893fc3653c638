#pragma once

#include <string>
#include <vector>

#include "baysim/sim/output/findings.hpp"
#include "baysim/sim/scenario/scenario.hpp"

namespace baysim {

struct SensitivityRequest {
    std::string method = "tornado";  ///< or morris or sobol
    std::string output = "npv";      ///< or gain, invaded-share or native-stock
    /// KEY=LOW:HIGH; by default [[uncertain]], or else the main rates ± 20%.
    std::vector<std::string> varied{};
    std::size_t samples = 0;  ///< Morris paths or Sobol samples; 0 for the method's usual number
    std::uint64_t runs = 1;   ///< replicates at each point, on the same seeds
    bool lumped = false;
    /// Among which the choice is made; by default the scenario's and none.
    std::vector<std::string> strategies{};
};

/// Which values the result depends on, and which of them change the choice of strategy.
Findings analyse_sensitivity(const Scenario& given, const SensitivityRequest& request);

}  // namespace baysim
