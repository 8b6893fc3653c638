#include "baysim/sim/cli/program.hpp"

void register_kelp();

// The whole command line, in a shared object.
int run_with_kelp(int argc, char** argv) {
    register_kelp();
    return baysim::run_program({argv + 1, argv + argc});
}
