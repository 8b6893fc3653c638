#pragma once

#include <cstdint>
#include <vector>

#include "baysim/sim/studies/forecast/unknowns.hpp"
#include "baysim/sim/studies/stages.hpp"

namespace baysim::forecasting {

/// Equally likely sets of the priors' scores, given the surveys. The most likely set is found by Gauss-Newton
/// steps on the filter's likelihood. Short chains then correct the normal curve about it. The result does not
/// depend on the threads or ranks. If the command draws so many `times`, and that will take hours, it says
/// so.
std::vector<std::vector<double>> draw_posterior(const Lattice& lattice, const Priors& priors,
                                                std::size_t draws, std::uint64_t seed,
                                                const std::string& label, Stages& stages,
                                                std::size_t times = 1);

}  // namespace baysim::forecasting
