#pragma once

#include <vector>

#include "baysim/agents/control/strategy.hpp"

// What strategies measure on the known map.
namespace baysim::indicator {

/// For each cell worth a pass, the invaded hectares of its patch: the cells worth a pass that touch, corners
/// included.
Field patch_hectares(const Situation& situation);

/// How many of the eight plots around a cell's are in the bay and not worth a pass.
struct OpenPlots {
    int sides;
    int corners;
};
OpenPlots open_plots(const Situation& situation, Cell cell);
/// The same as a share.
double exposure(const Situation& situation, Cell cell);

/// For each ground, the distance by sea to the nearest port; infinite if there is no way. Bay::port_km has
/// it for each cell.
std::vector<double> port_km(const Bay& bay);

/// For each cell, the free habitat in and about it, from 0 to 1 for the best.
Field beds(const Situation& situation);
/// The same for each ground.
std::vector<double> bed_quality(const Situation& situation);

/// For each cell, the free habitat that its offspring would reach, from 0 to 1 for the most.
Field downstream(const Situation& situation);

/// For each cell worth a pass, the present value of clearing it over the cost. The values are appraised again
/// every few years, and kept in the memo between.
Field value_for_money(const Situation& situation);

/// A field's largest value, but above 0, so that it can scale the field.
float largest(const Field& field);

/// The invasion's centre of mass.
Point core(const Situation& situation);

}  // namespace baysim::indicator
