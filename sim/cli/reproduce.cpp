
#include "baysim/sim/cli/command.hpp"
#include "baysim/sim/report/reports.hpp"

namespace baysim {

Command reproduce_command() {
    return {"reproduce",
            "",
            "Recompute the five papers' figures, and set them beside the print",
            "Exits 1 if a figure misses. A printed figure that its paper's equations do not give is marked "
            "as an erratum, and held to the value that they do give. --set changes every shipped scenario "
            "that has the key.",
            "baysim reproduce",
            {},
            [](const Arguments& arguments) { return findings_of(reproduce(arguments.changes())); }};
}

}  // namespace baysim
