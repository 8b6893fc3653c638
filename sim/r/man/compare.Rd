% Generated from the command table by: cmake --build build --target reference
\encoding{UTF-8}
\name{compare}
\alias{compare}
\title{Choose among strategies, over all that is not known}
\description{
Laissez-faire is always included, as none, and gains are measured from it. Each replicate draws the
scenario's ranges, and every strategy meets the same draws and luck. The report opens with a brief
of one page.
}
\usage{
compare(
  scenario, ..., strategies = NULL, objective = NULL, runs = NULL, race = NULL,
  budget = NULL, variant = NULL, chance_only = NULL, series = NULL,
  shard = NULL, resume = NULL, checkpoint_every = NULL, set = NULL, seed = NULL,
  threads = NULL, out = NULL, force = NULL, progress = NULL
)
}
\arguments{
\item{scenario}{A shipped scenario's name, a path, a scenario, or a result that has one.}
\item{...}{Options of a later version.}
\item{strategies}{Strategies, or the scenario's variants; by default the usual rules of thumb, all variants, fish-less
and wait-5-years. A,B,C as text or a list.}
\item{objective}{npv, worst-tenth, viability, or a column of the series, such as min:invaded_share, native_catch:mean
or birds>=639. By default the scenario's decision.objective.}
\item{runs}{Replicates of each. Default: 20.}
\item{race}{Only name the best, and sooner: drop each choice once it is clearly beaten. \code{runs} is then the
most.}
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
