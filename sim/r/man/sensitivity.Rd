% Generated from the command table by: cmake --build build --target reference
\encoding{UTF-8}
\name{sensitivity}
\alias{sensitivity}
\title{Find which values the result, and the choice of strategy, depend on}
\description{
It varies the keys given, or else the [[uncertain]] ones that you declared, or else the main rates
by 20\% either way.
}
\usage{
sensitivity(
  scenario, ..., method = NULL, vary = NULL, all_ranges = NULL, output = NULL,
  samples = NULL, runs = NULL, lumped = NULL, strategies = NULL, variant = NULL,
  shard = NULL, resume = NULL, checkpoint_every = NULL, set = NULL, seed = NULL,
  threads = NULL, out = NULL, force = NULL, progress = NULL
)
}
\arguments{
\item{scenario}{A shipped scenario's name, a path, a scenario, or a result that has one.}
\item{...}{Options of a later version.}
\item{method}{tornado for one key at a time, morris for screening, or sobol for shares of the variance. Default:
tornado.}
\item{vary}{A numeric key and its range. KEY=LOW:HIGH as text, or values by name.}
\item{all_ranges}{Vary the keys whose ranges the scenario inherits, too.}
\item{output}{npv, gain over doing nothing, or the last year's invaded-share or native-stock. Default: npv.}
\item{samples}{Morris paths, by default 10; or Sobol samples, by default 64 on the grid and 1024 lumped.}
\item{runs}{Replicates at each point on the grid. Default: 3.}
\item{lumped}{Run the lumped equations and not the grid.}
\item{strategies}{The choice to test; by default the scenario's strategy against none. A,B,C as text or a list.}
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
