% Generated from the command table by: cmake --build build --target reference
\encoding{UTF-8}
\name{score}
\alias{score}
\title{Hold a forecast against an observed map}
\description{
It scores the latest of the observed maps, beside the forecast that nothing changes. A cell is
invaded if its cover reaches output.invaded_cover.
}
\usage{
score(
  scenario, ..., observed = NULL, until = NULL, runs = NULL, cutoff = NULL,
  forecast = NULL, variant = NULL, unit = NULL, cumulative = NULL, band = NULL,
  layer = NULL, sheet = NULL, column = NULL, where = NULL, role = NULL,
  kind = NULL, full = NULL, sites = NULL, projection = NULL, nodata = NULL,
  encoding = NULL, decimal = NULL, shard = NULL, resume = NULL,
  checkpoint_every = NULL, set = NULL, seed = NULL, threads = NULL, out = NULL,
  force = NULL, progress = NULL
)
}
\arguments{
\item{scenario}{A shipped scenario's name, a path, a scenario, or a result that has one.}
\item{...}{Options of a later version.}
\item{observed}{A map or survey of the invader at the start of a year, counted from time.first_year. FILE:2 is a
raster's second band. Without YEAR, all later years in the file's column of years. [YEAR=]FILE as
text, or values by name.}
\item{until}{Leave out the maps after this year.}
\item{runs}{Replicates in the forecast. Default: 50.}
\item{cutoff}{The chance at which the forecast says that a cell is invaded. Default: 0.5.}
\item{forecast}{Score this map of chances, from 0 to 1, and make no runs. A path, or the data itself.}
\item{variant}{Run one of the scenario's variants, or a strategy, on the scenario's own anchoring.}
\item{unit}{Of the observed maps: fraction, percent, presence, t/ha, kg/m2, g/m2, t.}
\item{cumulative}{The maps show new finds only; a cell keeps the highest cover seen in it so far.}
\item{band}{The band of a raster.}
\item{layer}{The NetCDF variable, GeoPackage layer, or file within an archive.}
\item{sheet}{The sheet of a workbook, by name or number.}
\item{column}{The column or attribute with the values; none for sightings.}
\item{where}{Use only these rows, such as one species'. Put | between values. COLUMN=VALUE as text, or values by
name.}
\item{role}{Say which column is which, or ROLE=none. The roles are longitude, latitude, x, y, position,
longitude_minutes, latitude_minutes, longitude_seconds, latitude_seconds, longitude_hemisphere,
latitude_hemisphere, site, year, species, status, haul, value, depth, name, vessels, ignore.
ROLE=COLUMN as text, or values by name.}
\item{kind}{What the records are: sightings, presence, count, density, cover.}
\item{full}{The count or density that is full cover.}
\item{sites}{A second table with the positions. A path, or the data itself.}
\item{projection}{The file's projection, if it states none or a wrong one. EPSG:N as text or a list.}
\item{nodata}{A value that means no data, if the file does not say so.}
\item{encoding}{The encoding of text that is not Unicode; by default Windows-1252.}
\item{decimal}{point or comma, where a table does not show which.}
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
