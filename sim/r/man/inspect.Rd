% Generated from the command table by: cmake --build build --target reference
\encoding{UTF-8}
\name{inspect}
\alias{inspect}
\title{Say what baysim reads in a scenario, map or table}
\description{
For a scenario, it says what was done to bring each map onto the grid. With \code{out} it draws a
preview.
}
\usage{
inspect(
  source, ..., band = NULL, layer = NULL, sheet = NULL, column = NULL,
  where = NULL, role = NULL, kind = NULL, full = NULL, sites = NULL,
  projection = NULL, nodata = NULL, encoding = NULL, decimal = NULL, set = NULL,
  seed = NULL, threads = NULL, out = NULL, force = NULL, progress = NULL
)
}
\arguments{
\item{source}{A scenario, a map or a table, or the path of one.}
\item{...}{Options of a later version.}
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
