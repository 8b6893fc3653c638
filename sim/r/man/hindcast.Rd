% Generated from the command table by: cmake --build build --target reference
\encoding{UTF-8}
\name{hindcast}
\alias{hindcast}
\title{Test the forecast on years that it has not seen}
\description{
From each origin it forecasts the next surveys, and scores that beside three statistical baselines
fitted on the same years.
}
\usage{
hindcast(
  scenario, ..., origins = NULL, lead = NULL, draws = NULL, shard = NULL,
  resume = NULL, checkpoint_every = NULL, set = NULL, seed = NULL,
  threads = NULL, out = NULL, force = NULL, progress = NULL
)
}
\arguments{
\item{scenario}{A shipped scenario's name, a path, a scenario, or a result that has one.}
\item{...}{Options of a later version.}
\item{origins}{The years to forecast from; by default, up to eight spread over the surveys. A,B,C as text or a
list.}
\item{lead}{The most years ahead to score. Default: 2.}
\item{draws}{Draws from the posterior. Default: 64.}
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
