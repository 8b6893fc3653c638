#pragma once

#include "baysim/sim/engine/simulation.hpp"
#include "baysim/sim/input/map_file.hpp"
#include "baysim/sim/report/findings.hpp"
#include "baysim/sim/scenario/scenario.hpp"

namespace baysim {

/// What is read in a raster, a file of shapes or a table, with a preview.
Findings inspect_file(const MapFile& file);

/// The grid, places, maps and first moment of a scenario. It takes no tick.
Findings inspect_scenario(const Scenario& scenario);

/// The warnings, and then the notes as paragraphs and under "notes" in the summary.
void add_remarks(Findings& findings, const Remarks& remarks);

/// A row for each column that was used, and one for all that a file had besides.
Table columns_table(const Remarks& remarks);

/// The current with its arrows, any matrix's sites, and where larvae from one place settle. It adds nothing
/// for a model without larvae.
void describe_larvae(Findings& findings, const Scenario& scenario, Cache& cache);

}  // namespace baysim
