% Generated from the command table by: cmake --build build --target reference
\encoding{UTF-8}
\name{run}
\alias{run}
\title{Run a scenario once on its map}
\description{
With \code{out} it writes the yearly series, GeoTIFF maps for output.map_years, a report, and the
resolved scenario, which reruns to the same bytes.
}
\usage{
run(
  scenario, ..., mixed = NULL, variant = NULL, record = NULL,
  frames_per_year = NULL, resume = NULL, checkpoint_every = NULL, set = NULL,
  seed = NULL, threads = NULL, out = NULL, force = NULL, progress = NULL
)
}
\arguments{
\item{scenario}{A shipped scenario's name, a path, a scenario, or a result that has one.}
\item{...}{Options of a later version.}
\item{mixed}{Impose the lumped assumptions: bay-wide dispersal, random tows and dredging, no season, noise,
steaming cost or anchoring.}
\item{variant}{Run one of the scenario's variants, or a strategy, on the scenario's own anchoring.}
\item{record}{Also write recording.baysim into \code{out}, for baysim-view and render to replay.}
\item{frames_per_year}{Moments that a recording holds for each year. Default: 4.}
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
