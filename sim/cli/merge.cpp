#include "baysim/sim/cli/command.hpp"
#include "baysim/sim/report/reports.hpp"
#include "baysim/world/error.hpp"

namespace baysim {

Command merge_command() {
    return {"merge",
            "FOLDER...",
            "Join the shards of an ensemble, comparison or sweep",
            "Each folder is the --out of a run with --shard. The result has the same bytes as the study run "
            "whole.",
            "baysim merge shard-1 shard-2 --out whole",
            {},
            [](const Arguments& arguments) {
                if (!arguments.changes().empty())
                    throw InputError("merge takes no --set or --seed: the shards have fixed them");
                return findings_of(merge_shards({arguments.operands().begin(), arguments.operands().end()}));
            }};
}

}  // namespace baysim
