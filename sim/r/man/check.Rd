% Generated from the command table by: cmake --build build --target reference
\encoding{UTF-8}
\name{check}
\alias{check}
\title{Hold the grid to the lumped equations}
\description{
Runs the scenario under the lumped assumptions, with its agents acting, and exits 1 if a yearly mean
is more than 1\% from the lumped solution. It also reports how far the scenario as it stands is from
that solution.
}
\usage{
check(
  scenario, ..., runs = NULL, real_runs = NULL, years = NULL, perturb = NULL,
  variant = NULL, shard = NULL, resume = NULL, checkpoint_every = NULL,
  set = NULL, seed = NULL, threads = NULL, out = NULL, force = NULL,
  progress = NULL
)
}
\arguments{
\item{scenario}{A shipped scenario's name, a path, a scenario, or a result that has one.}
\item{...}{Options of a later version.}
\item{runs}{Replicates of the mixed limit. Default: 16.}
\item{real_runs}{Replicates of the scenario as it stands. Default: 4.}
\item{years}{Years to check; by default the scenario's, up to 50.}
\item{perturb}{Change a key on the grid alone, to see the check fail. KEY=VALUE as text, or values by name.}
\item{variant}{Run one of the scenario's variants, or a strategy, on the scenario's own anchoring.}
\item{shard}{Run only the Ith of N parts, from 1, for baysim merge. I/N as text or a list.}
\item{resume}{Go on from the checkpoint in \code{out}, start if there is none yet, or do nothing if this work is
finished there.}
\item{checkpoint_every}{Seconds between checkpoints in \code{out}; 0 for every chance. Default: 5.}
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
