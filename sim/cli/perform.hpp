#pragma once

#include "baysim/sim/cli/command.hpp"

// What every front does with a command, short of printing.
namespace baysim {

/// Refuses a name that no command has.
const Command& command_named(const std::string& name);

/// `words` as the command's own options and the shared ones.
Arguments arguments_of(const Command& command, const std::vector<std::string>& words);

/// Does the work, and writes it to --out, which it holds meanwhile. If --resume finds the work finished, the
/// findings have only its summary.
Findings perform(const Command& command, const Arguments& arguments);

}  // namespace baysim
