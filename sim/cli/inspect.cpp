#include "baysim/sim/cli/map_options.hpp"
#include "baysim/sim/report/inspection/inspection.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

Findings inspect_operand(const Arguments& arguments) {
    const std::filesystem::path path = arguments.operands()[0];
    std::error_code ignored;
    const bool is_scenario = path.extension() == ".toml" || path.extension() == ".TOML" ||
                             std::filesystem::is_directory(path, ignored) ||
                             (!path.has_extension() && !std::filesystem::exists(path, ignored));
    for (const Option& option : with_map_options({})) {
        if (is_scenario && arguments.has(option.name))
            throw InputError("--" + option.name,
                             "this is for a map or table; a scenario has keys for it, which --set changes");
    }
    Findings findings =
        is_scenario ? inspect_scenario(arguments.scenario()) : inspect_file(described({path}, arguments));
    if (!is_scenario && arguments.has("set"))
        findings.warn("--set changes a scenario, and has no effect here.");
    if (!arguments.out()) findings.say("With --out, it draws a preview.");
    return findings;
}

}  // namespace

Command inspect_command() {
    return {"inspect",
            "FILE",
            "Say what baysim reads in a scenario, map or table",
            "For a scenario, it says what was done to bring each map onto the grid. With --out it draws a "
            "preview.",
            "baysim inspect saint-brieuc --out look",
            with_map_options({}),
            inspect_operand};
}

}  // namespace baysim
