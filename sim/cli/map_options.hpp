#pragma once

#include "baysim/sim/cli/command.hpp"
#include "baysim/sim/studies/calibration/observations.hpp"

// What the commands that take a map on the command line share.
namespace baysim {

/// Those that say how to read a table or shapes.
const std::vector<Option>& survey_options();
/// `options`, with those and --band.
std::vector<Option> with_map_options(std::vector<Option> options);

/// `file`, with what those options say.
MapFile described(MapFile file, const Arguments& arguments);

/// `options`, with --observed, --unit, --cumulative and the map options.
std::vector<Option> with_observed_options(std::vector<Option> options);

/// The maps that --observed names, in order of year.
std::vector<ObservedMap> observed_maps(const Arguments& arguments, const Scenario& scenario,
                                       const System& start, Remarks& remarks);

}  // namespace baysim
