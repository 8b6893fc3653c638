% Generated from the command table by: cmake --build build --target reference
\encoding{UTF-8}
\name{optimize}
\alias{optimize}
\title{Search for the best values of some keys}
\description{
Every candidate runs on the same seeds. The winner is then held against the built-in strategies on
fresh seeds, and written as best.toml.
}
\usage{
optimize(
  scenario, ..., free = NULL, objective = NULL, budget = NULL, max_cost = NULL,
  viability = NULL, frontier = NULL, evaluations = NULL, runs = NULL,
  fresh_runs = NULL, strategies = NULL, mixed = NULL, variant = NULL,
  chance_only = NULL, resume = NULL, checkpoint_every = NULL, set = NULL,
  seed = NULL, threads = NULL, out = NULL, force = NULL, progress = NULL
)
}
\arguments{
\item{scenario}{A shipped scenario's name, a path, a scenario, or a result that has one.}
\item{...}{For \code{stats::optimize}, which is called if the first argument is not one of baysim's.}
\item{free}{A numeric key to search, with its bounds. KEY=LOW:HIGH as text, or values by name.}
\item{objective}{mean or worst-decile net present value, or least-invasion at the end. By default mean, and
least-invasion for a frontier.}
\item{budget}{Replace the programme with this much money each year.}
\item{max_cost}{Most that control may cost, as a mean present value.}
\item{viability}{Least share of runs in which the scenario's viability limits must hold.}
\item{frontier}{Search at each of these yearly budgets, and chart money spent against invasion left. A,B,C as text
or a list.}
\item{evaluations}{Most candidates in a search. Default: 100.}
\item{runs}{Replicates of each candidate. Default: 4.}
\item{fresh_runs}{Replicates on fresh seeds. Default: 12.}
\item{strategies}{Rivals on fresh seeds; by default all the built-in ones. A,B,C as text or a list.}
\item{mixed}{Impose the lumped assumptions: bay-wide dispersal, random tows and dredging, no season, noise,
steaming cost or anchoring.}
\item{variant}{Run one of the scenario's variants, or a strategy, on the scenario's own anchoring.}
\item{chance_only}{Take every value as known, and draw no range or posterior. The spread is then luck alone.}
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
