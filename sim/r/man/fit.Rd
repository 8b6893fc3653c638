% Generated from the command table by: cmake --build build --target reference
\encoding{UTF-8}
\name{fit}
\alias{fit}
\title{Estimate a stock's growth, capacity and catchability from its catches}
\description{
TABLE is a CSV, TSV, xlsx or ods file with a row a year: year, catch, and effort, index or biomass.
The name saint-brieuc-scallops stands for the shipped example. \code{out} also writes fitted.toml, a
scenario with the fitted stock.
}
\usage{
fit(
  table, ..., method = NULL, free_start = NULL, bootstrap = NULL,
  cochrane_orcutt = NULL, column = NULL, decimal = NULL, sheet = NULL,
  encoding = NULL, extends = NULL, invaded_share = NULL, set = NULL,
  seed = NULL, threads = NULL, out = NULL, force = NULL, progress = NULL
)
}
\arguments{
\item{table}{A data frame, or the path of a table.}
\item{...}{Options of a later version.}
\item{method}{observation-error, schaefer or equilibrium. Default: observation-error.}
\item{free_start}{Estimate the first year's stock, for a series that begins after fishing did. Otherwise it is the
capacity.}
\item{bootstrap}{Replicates for the intervals of observation-error; 0 for none. Default: 500.}
\item{cochrane_orcutt}{Correct the schaefer regression for autocorrelation: always, never, or auto, when Durbin and
Watson's test finds it. Default: auto.}
\item{column}{The column for year, catch, effort, index or biomass, if its header is unusual; none leaves it out.
ROLE=HEADER as text, or values by name.}
\item{decimal}{point or comma, where the table does not show which.}
\item{sheet}{The sheet of a workbook, by name or number.}
\item{encoding}{The encoding of text that is not Unicode; by default Windows-1252.}
\item{extends}{The scenario into which fitted.toml puts the stock. Default: saint-brieuc.}
\item{invaded_share}{Share of the ground that the invader held during the series. fitted.toml starts there, with the
capacity scaled up to the uninvaded ground. Default: 0.}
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
