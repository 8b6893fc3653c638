% Generated from the command table by: cmake --build build --target reference
\encoding{UTF-8}
\name{connectivity}
\alias{connectivity}
\title{Write the connectivity matrix that the scenario's channels imply}
\description{
The sites are the scenario's zones, a file of planning units, or squares. With \code{out} it writes
a matrix whose rows are the sources, edge lists for Marxan and prioritizr, and the sites as GeoJSON.
}
\usage{
connectivity(
  scenario, ..., sites = NULL, id = NULL, squares = NULL, least = NULL,
  set = NULL, seed = NULL, threads = NULL, out = NULL, force = NULL,
  progress = NULL
)
}
\arguments{
\item{scenario}{A shipped scenario's name, a path, a scenario, or a result that has one.}
\item{...}{Options of a later version.}
\item{sites}{Polygons or points, to use in place of the zones. A path, or the data itself.}
\item{id}{Their column of ids, unless it is pu_id, id, site or name.}
\item{squares}{Cut the bay into squares of this side, in place of the zones.}
\item{least}{Leave out weaker links. Default: 1e-9.}
\item{set}{Change a scenario key. KEY=VALUE as text, or values by name.}
\item{seed}{Seed of the random streams, in place of the scenario's.}
\item{threads}{Threads to use; all cores by default. Results do not depend on it.}
\item{out}{A folder to write every file into, and to keep checkpoints in.}
\item{force}{Write into a folder that is not empty, in place of any earlier result.}
\item{progress}{Whether to draw a bar, or a function of the label, the steps done and their total. By default there
is a bar if someone is watching.}
}
\value{A \link{baysim_result}.}
\seealso{\link{baysim-package} says how values and data are given.}
