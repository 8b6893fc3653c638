#pragma once

#include <string>
#include <vector>

namespace baysim {

/// Runs the `baysim` command line. Returns 0 when done, 1 if a check failed or the run broke, 2 on bad input.
int run_program(const std::vector<std::string>& words);

}  // namespace baysim
