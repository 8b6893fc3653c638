#pragma once

#include <string>
#include <vector>

#include "baysim/sim/scenario/scenario.hpp"
#include "baysim/sim/studies/sensitivity/indices.hpp"
#include "baysim/sim/studies/stages.hpp"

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
    bool all_ranges = false;  ///< whether inherited ranges count among [[uncertain]]
    std::string variant{};    ///< on top of which all is run
};

/// The result with one key at each of its ends, and the rest in the middle.
struct Swing {
    double low;
    double high;
    double at_low;
    double at_high;
};

/// The best strategy at one point.
struct BestChoice {
    std::size_t strategy;
    bool is_clear;  ///< whether it beats the one that is best in the middle by more than chance
};

/// Its lists have an entry for each key, and only the method's own is filled.
struct Sensitivity {
    Scenario scenario;
    SensitivityRequest request;
    std::vector<std::string> keys;
    std::string source;  ///< of their ranges, in a sentence
    std::size_t samples = 0;
    double middle = 0;  ///< the result there, for a tornado
    std::vector<Swing> swings{};
    std::vector<MorrisEffect> effects{};
    std::vector<SobolIndex> indices{};

    std::vector<std::string> strategies{};
    /// In the middle, and then with each key at its low and its high. Empty if there is no choice to make.
    std::vector<BestChoice> choices{};
};

/// Which values the result depends on, and which of them change the choice of strategy.
Sensitivity analyse_sensitivity(const Scenario& given, const SensitivityRequest& request,
                                Stages& stages = Stages::none());

}  // namespace baysim
