#include "baysim/sim/base/result_folder.hpp"
#include "baysim/sim/cli/staged_work.hpp"
#include "baysim/sim/report/reports.hpp"
#include "baysim/world/error.hpp"

namespace baysim {

Command merge_command() {
    return {"merge",
            "FOLDER...",
            "Join the shards of a study",
            "Each folder is the --out of a run with --shard. The result has the same bytes as the study run "
            "whole.",
            "baysim merge shard-1 shard-2 --out whole",
            {},
            [](const Arguments& arguments) {
                if (!arguments.changes().empty())
                    throw InputError("merge takes no --set or --seed: the shards have fixed them");
                const auto merged = merge_shards({arguments.operands().begin(), arguments.operands().end()});
                if (const auto* staged = std::get_if<StagedShards>(&merged))
                    return replay(*staged, arguments);
                const StudyResult& result = std::get<StudyResult>(merged);
                if (arguments.folder != nullptr) arguments.folder->begin(result.work);
                return findings_of(result);
            }};
}

}  // namespace baysim
