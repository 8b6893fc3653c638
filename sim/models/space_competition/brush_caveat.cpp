#include "baysim/sim/models/space_competition/brush_caveat.hpp"

#include <fmt/format.h>

#include "baysim/sim/scenario/programme.hpp"

namespace baysim::space_competition {

std::string brush_caveat(const Scenario& scenario, const std::string& brush, int year) {
    if (brush != "dredging") return "";
    const Programme programme = read_programme(scenario);
    if (programme.stage_in(year) != nullptr) return "";
    for (const Stage& stage : programme.stages) {
        if (stage.first_year < year || stage.first_year > scenario.integer("time.years")) continue;
        const int first_year = scenario.integer("time.first_year");
        return fmt::format("Dredging waits until year {}{}, when the programme has a budget.{}",
                           stage.first_year,
                           first_year == 1 ? "" : fmt::format(" ({})", first_year + stage.first_year - 1),
                           stage.first_year == scenario.integer("control.start_year")
                               ? " Lower control.start_year to begin sooner."
                               : "");
    }
    return "Nothing will be dredged: the programme has no stage in the rest of this run.";
}

}  // namespace baysim::space_competition
