% Generated from the command table by: cmake --build build --target reference
\encoding{UTF-8}
\name{merge}
\alias{merge}
\title{Join the shards of a study}
\description{
Each folder is the \code{out} of a run with \code{shard}. The result has the same bytes as the study
run whole.
}
\usage{
merge(
  shards, ..., set = NULL, seed = NULL, threads = NULL, out = NULL,
  force = NULL, progress = NULL
)
}
\arguments{
\item{shards}{A list of the shards' results, or of their folders.}
\item{...}{For \code{base::merge}, which is called if the first argument is not one of baysim's.}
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
