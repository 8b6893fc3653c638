% Generated from the command table by: cmake --build build --target reference
\encoding{UTF-8}
\name{forecast}
\alias{forecast}
\title{Learn the invasion from its surveys, and map where it will be}
\description{
It learns the rates, the habitat and the present state from invader.map and [[observations]].
\code{out} writes probability.tif, cover.tif, arrival.tif, forecast.csv for the points of \code{at},
and a scenario.toml that starts from the present.
}
\usage{
forecast(
  scenario, ..., year = NULL, at = NULL, until = NULL, draws = NULL,
  resume = NULL, checkpoint_every = NULL, set = NULL, seed = NULL,
  threads = NULL, out = NULL, force = NULL, progress = NULL
)
}
\arguments{
\item{scenario}{A shipped scenario's name, a path, a scenario, or a result that has one.}
\item{...}{Options of a later version.}
\item{year}{The year to forecast.}
\item{at}{A table or file of points at which to give the chance that a survey finds the invader. A path, or
the data itself.}
\item{until}{The last year to learn from; by default, the one before \code{year}.}
\item{draws}{Draws from the posterior. Default: 64.}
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
