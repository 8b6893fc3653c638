% Generated from the command table by: cmake --build build --target reference
\encoding{UTF-8}
\name{sweep}
\alias{sweep}
\title{Run every combination of some keys' values}
\description{
All combinations use the same seeds. sweep.csv has a row for each combination, and runs.csv one for
each run.
}
\usage{
sweep(
  scenario, ..., vary = NULL, table = NULL, strategies = NULL, runs = NULL,
  lumped = NULL, budget = NULL, variant = NULL, chance_only = NULL,
  series = NULL, shard = NULL, resume = NULL, checkpoint_every = NULL,
  set = NULL, seed = NULL, threads = NULL, out = NULL, force = NULL,
  progress = NULL
)
}
\arguments{
\item{scenario}{A shipped scenario's name, a path, a scenario, or a result that has one.}
\item{...}{For \code{base::sweep}, which is called if the first argument is not one of baysim's.}
\item{vary}{A key with a list a,b,c or a range FROM:TO:STEP. KEY=VALUES as text, or values by name.}
\item{table}{A table with a column for each of some keys, and a row for each set of values to run. A column
called name labels them. A path, or the data itself.}
\item{strategies}{Also vary the strategy or variant. A,B,C as text or a list.}
\item{runs}{Replicates of each combination. Default: 10.}
\item{lumped}{Run the lumped equations and not the grid.}
\item{budget}{Replace the programme with this much money each year.}
\item{variant}{Run one of the scenario's variants, or a strategy, on the scenario's own anchoring.}
\item{chance_only}{Take every value as known, and draw no range or posterior. The spread is then luck alone.}
\item{series}{Also write every replicate's yearly series, as replicates.csv.}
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
