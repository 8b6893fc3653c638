#include "baysim/sim/cli/program.hpp"

int main(int argc, char** argv) { return baysim::run_program({argv + 1, argv + argc}); }
