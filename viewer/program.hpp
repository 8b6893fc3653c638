#pragma once

#include <string>
#include <vector>

namespace baysim {

/// Runs `baysim-view`. Returns 0 when done, 1 if it broke, and 2 on bad input.
int run_viewer(std::vector<std::string> words);

}  // namespace baysim
