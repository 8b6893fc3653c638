#include "baysim/viewer/program.hpp"

void register_kelp();

int main(int argc, char** argv) {
    register_kelp();
    return baysim::run_viewer({argv + 1, argv + argc});
}
