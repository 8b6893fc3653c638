% Generated from the command table by: cmake --build build --target reference
\encoding{UTF-8}
\name{priority}
\alias{priority}
\title{Map what clearing one more hectare is worth in each cell}
\description{
The value counts the ground won back and all the spread prevented, given the scenario's own
dredging. With \code{out} it writes GeoTIFFs, and the best patches as GeoJSON.
}
\usage{
priority(
  scenario, ..., hectares = NULL, patches = NULL, mixed = NULL, variant = NULL,
  set = NULL, seed = NULL, threads = NULL, out = NULL, force = NULL,
  progress = NULL
)
}
\arguments{
\item{scenario}{A shipped scenario's name, a path, a scenario, or a result that has one.}
\item{...}{Options of a later version.}
\item{hectares}{How much of the best ground to draw patches from. Default: 1500.}
\item{patches}{Most patches to list. Default: 50.}
\item{mixed}{Impose the lumped assumptions: bay-wide dispersal, random tows and dredging, no season, noise,
steaming cost or anchoring.}
\item{variant}{Run one of the scenario's variants, or a strategy, on the scenario's own anchoring.}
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
