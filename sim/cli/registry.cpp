#include "baysim/sim/cli/command.hpp"

namespace baysim {

Command lumped_command();
Command reproduce_command();
Command fit_command();

const std::vector<Command>& commands() {
    static const std::vector<Command> all{
        lumped_command(),
        reproduce_command(),
        fit_command(),
    };
    return all;
}

}  // namespace baysim
