#include "baysim/viewer/program.hpp"

int main(int argc, char** argv) { return baysim::run_viewer({argv + 1, argv + argc}); }
