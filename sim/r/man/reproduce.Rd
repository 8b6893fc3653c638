% Generated from the command table by: cmake --build build --target reference
\encoding{UTF-8}
\name{reproduce}
\alias{reproduce}
\title{Recompute the five papers' figures, and set them beside the print}
\description{
Exits 1 if a figure misses. A printed figure that its paper's equations do not give is marked as an
erratum, and held to the value that they do give. \code{set} changes every shipped scenario that has
the key.
}
\usage{
reproduce(
  ..., set = NULL, seed = NULL, threads = NULL, out = NULL, force = NULL,
  progress = NULL
)
}
\arguments{
\item{...}{Options of a later version.}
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
