% Generated from the command table by: cmake --build build --target reference
\encoding{UTF-8}
\name{plan}
\alias{plan}
\title{Plan where, when and how hard to dredge, and how hard to fish}
\description{
It searches a smooth model by its adjoint, within the scenario's limits of viability, and then has
the agents run the plan beside the built-in strategies on fresh seeds. If one of them wins, it is
adopted. \code{out} gets plan.toml with the variant plan, and next season's areas as GeoJSON, KML
and GPX.
}
\usage{
plan(
  scenario, ..., budget = NULL, total_budget = NULL, keep_effort = NULL,
  objective = NULL, worlds = NULL, iterations = NULL, runs = NULL,
  strategies = NULL, variant = NULL, mixed = NULL, chance_only = NULL,
  resume = NULL, checkpoint_every = NULL, set = NULL, seed = NULL,
  threads = NULL, out = NULL, force = NULL, progress = NULL
)
}
\arguments{
\item{scenario}{A shipped scenario's name, a path, a scenario, or a result that has one.}
\item{...}{Options of a later version.}
\item{budget}{Most money for each year, in place of the programme.}
\item{total_budget}{A present value that the plan may spend when it likes.}
\item{keep_effort}{Leave the fishery's effort and rules as they are.}
\item{objective}{npv for the mean over the possible worlds, or worst-tenth. By default worst-tenth only if
decision.objective is.}
\item{worlds}{Possible worlds to plan over, if anything is uncertain. Default: 8.}
\item{iterations}{Most times that a search goes forward and back. Default: 80.}
\item{runs}{Replicates on fresh seeds. Default: 20.}
\item{strategies}{Further strategies or variants to run there, besides the best of the trials. A,B,C as text or a
list.}
\item{variant}{Run one of the scenario's variants, or a strategy, on the scenario's own anchoring.}
\item{mixed}{Impose the lumped assumptions: bay-wide dispersal, random tows and dredging, no season, noise,
steaming cost or anchoring.}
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
