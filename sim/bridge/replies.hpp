#pragma once

#include "baysim/sim/bridge/workspace.hpp"
#include "baysim/sim/engine/system.hpp"
#include "baysim/sim/report/findings.hpp"
#include "baysim/sim/scenario/scenario.hpp"
#include "baysim/world/gis/loose_raster.hpp"

// baysim's things as plain data, whose bulky parts are added to `reply`.
namespace baysim::bridge {

/// A list of columns, each with its name, label, unit and values.
Json packed(const Table& table, Parcel& reply);

Json packed(gis::LooseRaster raster, Parcel& reply);
Json packed_layer(const System& system, const std::string& name, Parcel& reply);

/// The files that --out would get are joined to `files`.
Json packed(const Findings& findings, Files files, const Workspace& workspace, Parcel& reply);

/// Its values, and files that stand alone.
Json packed(const Scenario& scenario, const Workspace& workspace, Parcel& reply);

/// Files whose scenarios name nothing that goes with the workspace.
Files standing_alone(Files files, const Workspace& workspace);

}  // namespace baysim::bridge
