#include "baysim/sim/cli/command.hpp"

namespace baysim {

Command lumped_command();

const std::vector<Command>& commands() {
    static const std::vector<Command> all{
        lumped_command(),
    };
    return all;
}

}  // namespace baysim
