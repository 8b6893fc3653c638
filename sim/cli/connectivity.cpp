#include "baysim/sim/report/studies/connectivity.hpp"

#include "baysim/sim/cli/command.hpp"
#include "baysim/world/error.hpp"

namespace baysim {

Command connectivity_command() {
    return {
        "connectivity",
        "SCENARIO",
        "Write the connectivity matrix that the scenario's channels imply",
        "The sites are the scenario's zones, a file of planning units, or squares. With --out it writes a "
        "matrix whose rows are the sources, edge lists for Marxan and prioritizr, and the sites as GeoJSON.",
        "baysim connectivity saint-brieuc --squares 5000 --out links",
        {{"sites", "FILE", "Polygons or points, to use in place of the zones."},
         {"id", "COLUMN", "Their column of ids, unless it is pu_id, id, site or name."},
         {"squares", "M", "Cut the bay into squares of this side, in place of the zones."},
         {"least", "SHARE", "Leave out weaker links.", "1e-9"}},
        [](const Arguments& arguments) {
            if (arguments.has("sites") && arguments.has("squares"))
                throw InputError("--squares", "give this or --sites, not both");
            if (arguments.has("id") && !arguments.has("sites"))
                throw InputError("--id", "this needs --sites");
            ConnectivityOptions options{.least = arguments.number("least", unit_interval)};
            if (arguments.has("sites")) options.sites = MapFile{arguments.text("sites")};
            if (arguments.has("id")) options.id_column = arguments.text("id");
            if (arguments.has("squares")) options.square_m = arguments.number("squares", {0, 1e7, true});
            return findings_of(implied_matrix(arguments.scenario(), options), arguments.out().has_value());
        }};
}

}  // namespace baysim
