#pragma once

#include <cstdint>
#include <vector>

#include "baysim/sim/studies/forecast/unknowns.hpp"

namespace baysim::forecasting {

/// Equally likely sets of the priors' scores, given the surveys. The most likely set is found by Gauss-Newton
/// steps on the filter's likelihood. Short chains then correct the normal curve about it. The result does not
/// depend on the threads.
std::vector<std::vector<double>> draw_posterior(const Lattice& lattice, const Priors& priors,
                                                std::size_t draws, std::uint64_t seed,
                                                const std::string& label);

}  // namespace baysim::forecasting
