% Generated from the command table by: cmake --build build --target reference
\encoding{UTF-8}
\name{lumped}
\alias{lumped}
\title{Solve the published equations, which know no geography}
\description{
Prints the trajectory under the scenario's own management, then the analysis of its model:
equilibria, the optimal steady state and path, or the viability kernel.
}
\usage{
lumped(
  scenario, ..., variant = NULL, set = NULL, seed = NULL, threads = NULL,
  out = NULL, force = NULL, progress = NULL
)
}
\arguments{
\item{scenario}{A shipped scenario's name, a path, a scenario, or a result that has one.}
\item{...}{Options of a later version.}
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
